#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/enumerating/search_options.hpp"
#include "cli/enumerating/search_progress.hpp"
#include "cli/shell/shared_options.hpp"
#include "enum/search/matchings.hpp"
#include "lib/files/network_file.hpp"
#include "lib/stores/size_estimate.hpp"
#include "lib/stores/store_summary.hpp"

namespace sinr {
namespace {

class CountCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"count",
            "Count a network's feasible matchings, or estimate them",
            {"sinrsched count net.json", "sinrsched count net.json --estimate"}};
  }

  void declare(Options& options) override {
    options.text("NET", "", input_, "The network file").required();
    options.flag("--estimate", estimate_,
                 "Estimate the matchings, and their store's size and time, within a second");
    search_.declare(options);
    declare_time_limit(options, time_limit_, "Stop after so long, with the count so far");
  }

  ExitCode run(const CommonOptions& common) override {
    const Network network = load_network(input_);
    const LoadTable loads(network, common.threads);
    channels_ = network.radio().channels;
    return estimate_ ? estimate(loads, common) : count(loads, common);
  }

 private:
  std::string kind() const { return matchings_name(search_.maximal(), channels_); }

  ExitCode count(const LoadTable& loads, const CommonOptions& common) const {
    const Stopwatch clock;
    Count count;
    {
      SearchProgress progress(common.quiet, [&] {
        return expected_matchings(loads, search_.maximal(), input_, kind(),
                                  common.force || time_limit_);
      });
      count =
          count_matchings(loads, {.maximal = search_.maximal(),
                                  .threads = common.threads,
                                  .kernel = search_.kernel(),
                                  .stop = stop_after(time_limit_),
                                  .on_progress = [&](std::uint64_t found) { progress.show(found); },
                                  .shape = search_.shape()});
    }
    if (common.json) {
      print_json({{"links", loads.link_count()},
                  {"matchings", count.matchings},
                  {"complete", count.complete},
                  {"maximal", search_.maximal()},
                  {"seconds", clock.seconds()}});
    } else {
      print_line("{}: {} links, {}{} {}", input_, with_commas(loads.link_count()),
                 count.complete ? "" : "stopped early with at least ", with_commas(count.matchings),
                 kind());
    }
    return count.complete ? ExitCode::done : ExitCode::stopped;
  }

  ExitCode estimate(const LoadTable& loads, const CommonOptions& common) const {
    const SizeEstimate size = estimate_size(loads, {.maximal = search_.maximal(),
                                                    .threads = common.threads,
                                                    .kernel = search_.kernel(),
                                                    .shape = search_.shape()});
    if (common.json) {
      print_json(size_estimate_json(size));
      return ExitCode::done;
    }
    const std::string start = fmt::format("{}: {} links", input_, with_commas(loads.link_count()));
    if (!size.high) {
      print_line("{}, far too many {} to estimate or to store; `solve` needs no store", start,
                 kind());
      return ExitCode::done;
    }
    if (size.exact) {
      print_line("{}, exactly {} {}", start, with_commas(std::llround(size.matchings)), kind());
    } else {
      print_line("{}, about {} {} (likely {} to {})", start, readable_count(size.matchings), kind(),
                 readable_count(size.low), readable_count(*size.high));
    }
    print_line("store: about {}, in about {} with --threads {}", readable_bytes(size.bytes),
               readable_seconds(size.seconds), common.threads);
    return ExitCode::done;
  }

  std::string input_;
  bool estimate_ = false;
  unsigned channels_ = 1;
  SearchOptions search_;
  std::optional<double> time_limit_;
};

}  // namespace

std::unique_ptr<Command> make_count_command() { return std::make_unique<CountCommand>(); }

}  // namespace sinr
