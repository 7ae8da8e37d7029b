#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "cli/mpi/transport.hpp"
#include "cli/shell/command.hpp"

namespace sinr {

// It travels as CBOR.
using RankMessage = nlohmann::json;
using RankHandler = std::function<RankMessage(const RankMessage&)>;

// The processes of one job. Rank 0 leads: it runs the command, asks all ranks for their parts, and
// alone prints the result or the error. A rank that waits sleeps.
class Ranks {
 public:
  explicit Ranks(std::unique_ptr<Transport> transport) : transport_(std::move(transport)) {}

  int rank() const { return transport_->rank(); }
  int size() const { return transport_->size(); }

  // Every rank calls it, once. Rank 0 runs `lead`; until that ends, each rank answers its requests
  // with `work`.
  ExitCode run(const RankHandler& work, const std::function<ExitCode()>& lead);

  // For `lead`: the answers of all ranks, this one included, by rank. Throws what the first rank to
  // fail threw; if others are still busy soon after, it reports that and ends the job instead.
  std::vector<RankMessage> ask_all(const RankMessage& request, const RankHandler& on_call = {});
  // For `work`, from any thread: what `on_call` makes of the message. Calls are taken one by one.
  RankMessage call_leader(const RankMessage& message);

 private:
  struct Round;

  void require_one_command_line();
  void follow();
  void dismiss_followers();
  bool take_packet(Round& round);
  void send(int to, const RankMessage& message);
  RankMessage receive(int from);

  std::unique_ptr<Transport> transport_;
  RankHandler work_;
  RankHandler on_call_;
  std::mutex calling_;
};

}  // namespace sinr
