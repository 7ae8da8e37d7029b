#include <mpi.h>

#include "cli/mpi/transport.hpp"

namespace sinr {
namespace {

constexpr int kTag = 0;

class MpiTransport : public Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  ~MpiTransport() override { MPI_Finalize(); }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void start_send(int to, std::span<const std::uint8_t> bytes) override {
    MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, to, kTag, MPI_COMM_WORLD,
              &sending_);
  }

  bool sent() override {
    int done = 0;
    MPI_Test(&sending_, &done, MPI_STATUS_IGNORE);
    return done != 0;
  }

  std::optional<Packet> try_receive(int from) override {
    int arrived = 0;
    MPI_Status status;
    // A probe that finds nothing also lets MPI take in what has come, which only the next one sees.
    for (int probe = 0; probe < 2 && arrived == 0; ++probe) {
      MPI_Iprobe(from == kAnyRank ? MPI_ANY_SOURCE : from, kTag, MPI_COMM_WORLD, &arrived, &status);
    }
    if (arrived == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    Packet packet{status.MPI_SOURCE, std::vector<std::uint8_t>(length)};
    MPI_Recv(packet.bytes.data(), length, MPI_BYTE, packet.from, kTag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return packet;
  }

  void abort(int exit_code) override { MPI_Abort(MPI_COMM_WORLD, exit_code); }

 private:
  int rank_ = 0;
  int size_ = 1;
  MPI_Request sending_ = MPI_REQUEST_NULL;
};

}  // namespace

Transport* sinrsched_open_transport() { return new MpiTransport; }

}  // namespace sinr
