#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace sinr {

inline constexpr int kAnyRank = -1;

struct Packet {
  int from = 0;
  std::vector<std::uint8_t> bytes;
};

// All that the program asks of MPI. It lives in a module that is loaded only under mpirun, so that
// the program itself needs no MPI library. Nothing here waits, and one thread at a time may call.
// A failure of MPI ends the whole job.
class Transport {
 public:
  // Waits for the other ranks to get here too.
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;

  // The bytes must stay until sent() has said yes; only then may the next send start.
  virtual void start_send(int to, std::span<const std::uint8_t> bytes) = 0;
  virtual bool sent() = 0;
  // Packets of one sender arrive in order.
  virtual std::optional<Packet> try_receive(int from) = 0;

  // Ends every rank.
  virtual void abort(int exit_code) = 0;
};

// The module's only export. It starts MPI, so it may be called once. The caller owns the result.
extern "C" [[gnu::visibility("default")]] Transport* sinrsched_open_transport();

}  // namespace sinr
