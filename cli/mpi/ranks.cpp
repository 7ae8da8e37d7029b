// The protocol. Each other rank opens with its command line. Rank 0 sends {"request": ...}, or null
// for the end. A rank may then send any number of {"call": ...}, each of which gets a bare reply,
// and ends with {"answer": ...} or {"error":
// ...}.
#include "cli/mpi/ranks.hpp"

#include <fstream>
#include <future>
#include <nlohmann/json.hpp>
#include <thread>

#include "cli/shell/terminal.hpp"
#include "enum/base/error.hpp"

namespace sinr {
namespace {

// After a failure, the other ranks get so long to finish or to fail as well.
constexpr double kGraceSeconds = 2;

// MPI's own waits spin on a core that another rank could use. Pauses grow with the wait, so that
// they add only a few percent to it.
std::chrono::duration<double> pause_after(const Stopwatch& waiting) {
  return std::chrono::duration<double>(std::clamp(waiting.seconds() / 32, 20e-6, 10e-3));
}

std::string own_arguments() {
  std::ifstream command_line("/proc/self/cmdline");
  command_line.ignore(std::numeric_limits<std::streamsize>::max(), '\0');
  return {std::istreambuf_iterator<char>(command_line), {}};
}

// The answer of `handle`, or its error, as the protocol wraps them.
RankMessage outcome_of(const RankHandler& handle, const RankMessage& message) {
  const auto failure = [](const char* cause, ExitCode code) {
    return RankMessage{{"error", cause}, {"code", code}};
  };
  try {
    return {{"answer", handle(message)}};
  } catch (const InputError& error) {
    return failure(error.what(), ExitCode::bad_input);
  } catch (const std::bad_alloc&) {
    return failure("out of memory", ExitCode::failed);
  } catch (const std::exception& error) {
    return failure(error.what(), ExitCode::failed);
  }
}

}  // namespace

// What has come back for one request.
struct Ranks::Round {
  struct Failure {
    std::string message;
    ExitCode code;
    Stopwatch age = {};
  };

  explicit Round(int ranks) : answers(ranks), busy(ranks) {}

  void note_failure(int rank, const RankMessage& outcome) {
    if (failure) return;
    failure = {fmt::format("rank {}: {}", rank, outcome["error"].get<std::string>()),
               outcome["code"].get<ExitCode>()};
  }

  void finish(int rank, RankMessage outcome) {
    --busy;
    if (outcome.contains("error")) return note_failure(rank, outcome);
    answers[rank] = std::move(outcome["answer"]);
  }

  std::vector<RankMessage> answers;
  int busy;
  std::optional<Failure> failure;
};

ExitCode Ranks::run(const RankHandler& work, const std::function<ExitCode()>& lead) {
  work_ = work;
  if (rank() != 0) {
    follow();
    return ExitCode::done;  // the launcher passes on the code of rank 0
  }
  ExitCode code = ExitCode::failed;
  try {
    require_one_command_line();
    code = lead();
  } catch (...) {
    dismiss_followers();
    throw;
  }
  dismiss_followers();
  return code;
}

// Otherwise a script that gives each rank a job of its own would see all but one job skipped.
void Ranks::require_one_command_line() {
  const std::string own = own_arguments();
  std::optional<int> odd_one;
  for (int from = 1; from < size(); ++from) {
    if (receive(from) != own && !odd_one) odd_one = from;
  }
  if (!odd_one) return;
  throw InputError(
      "ranks 0 and {} were given different arguments, but the ranks of mpirun share one job; "
      "SINRSCHED_MPI=0 runs each on its own",
      *odd_one);
}

void Ranks::follow() {
  send(0, own_arguments());
  for (RankMessage order; !(order = receive(0)).is_null();) {
    send(0, outcome_of(work_, order["request"]));
  }
}

void Ranks::dismiss_followers() {
  for (int to = 1; to < size(); ++to) send(to, nullptr);
}

std::vector<RankMessage> Ranks::ask_all(const RankMessage& request, const RankHandler& on_call) {
  on_call_ = on_call;
  const RankMessage order = {{"request", request}};
  for (int to = 1; to < size(); ++to) send(to, order);
  // This rank's part gets a thread, so that the calls and failures of the others are seen at once.
  std::future<RankMessage> own = std::async(std::launch::async, outcome_of, work_, request);

  Round round(size());
  for (Stopwatch silence; round.busy > 0;) {
    if (round.failure && round.failure->age.seconds() > kGraceSeconds) {
      print_error(round.failure->message);
      transport_->abort(static_cast<int>(round.failure->code));
    }
    if (take_packet(round)) {
      silence = {};
    } else if (!own.valid()) {
      std::this_thread::sleep_for(pause_after(silence));
    } else if (own.wait_for(pause_after(silence)) == std::future_status::ready) {
      round.finish(0, own.get());
    }
  }
  if (!round.failure) return std::move(round.answers);
  if (round.failure->code == ExitCode::bad_input) throw InputError("{}", round.failure->message);
  throw RunError("{}", round.failure->message);
}

// False when none has come.
bool Ranks::take_packet(Round& round) {
  const std::optional<Packet> packet = transport_->try_receive(kAnyRank);
  if (!packet) return false;
  RankMessage message = RankMessage::from_cbor(packet->bytes);
  if (!message.contains("call")) {
    round.finish(packet->from, std::move(message));
    return true;
  }
  const RankMessage reply =
      outcome_of([this](const RankMessage& call) { return call_leader(call); }, message["call"]);
  if (reply.contains("error")) {
    round.note_failure(0, reply);
  } else {
    send(packet->from, reply["answer"]);
  }
  return true;
}

RankMessage Ranks::call_leader(const RankMessage& message) {
  const std::lock_guard lock(calling_);
  if (rank() == 0) return on_call_(message);
  send(0, {{"call", message}});
  return receive(0);
}

void Ranks::send(int to, const RankMessage& message) {
  const std::vector<std::uint8_t> bytes = RankMessage::to_cbor(message);
  transport_->start_send(to, bytes);
  for (const Stopwatch waiting; !transport_->sent();) {
    std::this_thread::sleep_for(pause_after(waiting));
  }
}

RankMessage Ranks::receive(int from) {
  for (const Stopwatch waiting;; std::this_thread::sleep_for(pause_after(waiting))) {
    const std::optional<Packet> packet = transport_->try_receive(from);
    if (packet) return RankMessage::from_cbor(packet->bytes);
  }
}

}  // namespace sinr
