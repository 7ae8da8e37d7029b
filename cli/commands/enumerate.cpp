#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/enumerating/disk_check.hpp"
#include "cli/enumerating/search_options.hpp"
#include "cli/enumerating/search_progress.hpp"
#include "cli/enumerating/store_summary.hpp"
#include "cli/shell/inputs.hpp"
#include "cli/shell/output_file.hpp"
#include "cli/shell/shared_options.hpp"
#include "enum/base/error.hpp"
#include "enum/search/estimate.hpp"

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
    const Network network = load_network(input_);
    const StoreSummary summary = write_store(network, common);
    if (common.json) {
      nlohmann::ordered_json document = summary_json(network, summary);
      document["seconds"] = clock.seconds();
      print_json(document);
    } else {
      print_line("{}: {}, in {}", output_, summary_text(network, summary),
                 readable_seconds(clock.seconds()));
    }
    if (summary.complete) return ExitCode::done;
    print_warning("stopped early; the same command with --resume finishes the store");
    return ExitCode::stopped;
  }

 private:
  EnumerateOptions::Existing existing_file_rule(bool force) const {
    if (resume_) return EnumerateOptions::Existing::resume;
    if (!force && looks_like_store(output_)) {
      throw InputError("{}: exists already; --resume finishes it, and --force overwrites it",
                       output_);
    }
    require_replaceable(output_, force, {input_});
    return force ? EnumerateOptions::Existing::replace : EnumerateOptions::Existing::refuse;
  }

  StoreSummary write_store(const Network& network, const CommonOptions& common) const {
    std::optional<SearchProgress> progress;
    EnumerateOptions options{existing_file_rule(common.force),
                             search_.maximal(),
                             shard_,
                             codec_,
                             common.threads,
                             search_.kernel(),
                             stop_after(time_limit_)};
    options.before_writing = [&](const RankedLinks& links, const StoreSummary& held) {
      if (!common.force) require_disk_space(links, options, output_, held);
      const auto expected = [&links, this] {
        return estimate_matchings(links, kBarProbingSeconds).matchings / shard_.count;
      };
      progress.emplace(common.quiet, expected, held.matchings);
    };
    options.on_progress = [&](const StoreSummary& now) {
      progress->show(now.matchings, now.bytes);
    };
    try {
      return enumerate_to_store(network, output_, options);
    } catch (const RunError& error) {
      if (!progress || !looks_like_store(output_)) throw;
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
