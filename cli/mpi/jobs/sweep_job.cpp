// A call to rank 0 is a finished row, or null to ask for a task. The reply is the task, or null.
#include "cli/mpi/jobs/sweep_job.hpp"

#include <nlohmann/json.hpp>

#include "cli/mpi/launch.hpp"
#include "cli/mpi/ranks.hpp"

namespace sinr {
namespace {

SweepChannel channel_to_leader(Ranks& ranks) {
  SweepChannel channel;
  channel.next_task = [&ranks]() -> std::optional<std::uint64_t> {
    const RankMessage task = ranks.call_leader(nullptr);
    if (task.is_null()) return std::nullopt;
    return task.get<std::uint64_t>();
  };
  channel.take_row = [&ranks](const std::string& row) { ranks.call_leader(row); };
  return channel;
}

RankMessage pass_to_channel(const SweepChannel& channel, const RankMessage& call) {
  if (call.is_string()) {
    channel.take_row(call.get<std::string>());
  } else if (const std::optional<std::uint64_t> task = channel.next_task()) {
    return *task;
  }
  return nullptr;
}

}  // namespace

ExitCode sweep_on_ranks(const SweepWorkers& local,
                        const std::function<ExitCode(const SweepWorkers&)>& lead) {
  Ranks ranks(open_transport());
  const auto work = [&](const RankMessage& /*request*/) -> RankMessage {
    local(channel_to_leader(ranks));
    return nullptr;
  };
  const auto all_workers = [&](const SweepChannel& channel) {
    ranks.ask_all(nullptr, [&](const RankMessage& call) { return pass_to_channel(channel, call); });
  };
  return ranks.run(work, [&] { return lead(all_workers); });
}

}  // namespace sinr
