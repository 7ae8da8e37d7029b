#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/enumerating/search_options.hpp"
#include "cli/enumerating/search_progress.hpp"
#include "cli/mpi/jobs/enumerate_job.hpp"
#include "cli/mpi/launch.hpp"
#include "cli/shell/shared_options.hpp"
#include "enum/base/error.hpp"
#include "enum/search/estimate.hpp"
#include "lib/files/network_file.hpp"
#include "lib/stores/disk_check.hpp"
#include "lib/stores/store_summary.hpp"
#include "lib/text/parsing.hpp"

namespace sinr {
namespace {

constexpr double kBarProbingSeconds = 0.01;

class EnumerateCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"enumerate",
            "Write every feasible matching of a network to a store",
            {"sinrsched enumerate net.json -o net.mdb",
             "sinrsched enumerate net.json -o part3.mdb --shard 3/16 --resume"}};
  }

  void declare(Options& options) override {
    options.text("NET", "", input_, "The network file").required();
    options.text("-o,--output", "STORE", output_, "The store to write").required();
    options.flag("--resume", resume_, "Finish the store if it has been begun");
    search_.declare(options);
    declare_codec(options, codec_);
    declare_shard(options, shard_);
    declare_time_limit(options, time_limit_,
                       "Stop after so long, with a store that can be resumed");
  }

  ExitCode run(const CommonOptions& common) override {
    const Stopwatch clock;
    if (looks_like_store(input_) && has_extension(output_, ".json")) {
      throw InputError("{} is a store, and {} is named like a network: are they swapped?", input_,
                       output_);
    }
    if (launched_as_rank()) return run_as_rank(common, clock);
    const Network network = load_network(input_);
    return report(network, output_, write_store(network, output_, shard_, common), common, clock);
  }

 private:
  ExitCode run_as_rank(CommonOptions common, const Stopwatch& clock) const {
    if (shard_.count > 1) {
      throw InputError(
          "--shard: the ranks of mpirun choose their own shards; SINRSCHED_MPI=0 runs each on its "
          "own");
    }
    EnumerateJob job{input_, output_};
    job.write_shard = [&](const Network& network, const std::string& file, Shard shard) {
      // Shards are balanced, so the progress of one stands for all.
      common.quiet = common.quiet || shard.index > 0;
      return write_store(network, file, shard, common);
    };
    job.report = [&](const Network& network, const std::string& files, const StoreSummary& total) {
      return report(network, files, total, common, clock);
    };
    return enumerate_on_ranks(job);
  }

  static ExitCode report(const Network& network, const std::string& name,
                         const StoreSummary& summary, const CommonOptions& common,
                         const Stopwatch& clock) {
    if (common.json) {
      nlohmann::ordered_json document = summary_json(network, summary);
      document["seconds"] = clock.seconds();
      print_json(document);
    } else {
      print_line("{}: {}, in {}", name, summary_text(network, summary),
                 readable_seconds(clock.seconds()));
    }
    if (summary.complete) return ExitCode::done;
    print_warning("stopped early; the same command with --resume finishes the store");
    return ExitCode::stopped;
  }

  StoreSummary write_store(const Network& network, const std::string& file, Shard shard,
                           const CommonOptions& common) const {
    std::optional<SearchProgress> progress;
    EnumerateOptions options{existing_store_rule(file, resume_, common.force, {input_}),
                             search_.maximal(),
                             shard,
                             codec_,
                             common.threads,
                             search_.kernel(),
                             stop_after(time_limit_)};
    options.shape = search_.shape();
    options.before_writing = [&](const RankedLinks& links, const StoreSummary& held) {
      if (!common.force) require_disk_space(links, options, file, held);
      const auto expected = [&links, shard] {
        return estimate_matchings(links, kBarProbingSeconds).matchings / shard.count;
      };
      progress.emplace(common.quiet, expected, held.matchings);
    };
    options.on_progress = [&](const StoreSummary& now) {
      progress->show(now.matchings, now.bytes);
    };
    try {
      return enumerate_to_store(network, file, options);
    } catch (const RunError& error) {
      if (!progress || !looks_like_store(file)) throw;
      throw RunError("{}; what was saved is intact, and --resume goes on from there", error.what());
    }
  }

  std::string input_;
  std::string output_;
  bool resume_ = false;
  SearchOptions search_;
  Codec codec_ = Codec::zlib;
  Shard shard_;
  std::optional<double> time_limit_;
};

}  // namespace

std::unique_ptr<Command> make_enumerate_command() { return std::make_unique<EnumerateCommand>(); }

}  // namespace sinr
