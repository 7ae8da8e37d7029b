#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/mpi/jobs/sweep_job.hpp"
#include "cli/mpi/launch.hpp"
#include "cli/shell/radio_options.hpp"
#include "cli/shell/shared_options.hpp"
#include "cli/shell/terminal.hpp"
#include "lib/sweep/journal.hpp"
#include "lib/sweep/side_warning.hpp"
#include "lib/sweep/workers.hpp"

namespace sinr {
namespace {

Option& declare_list(Options& options, std::string name, std::vector<double>& target,
                     std::string help) {
  return options.add({std::move(name), "LIST", std::move(help), Option::Values::one,
                      [&target](const std::string& text) { target = parse_number_list(text); }});
}

std::string sweep_progress(const SweepTally& tally, std::uint64_t done_now, double seconds) {
  const double rate = static_cast<double>(done_now) / seconds;
  return fmt::format("{} of {} networks, {:.1f} a second, {} unproven, {} left",
                     with_commas(tally.networks - tally.left()), with_commas(tally.networks), rate,
                     with_commas(tally.unproven),
                     readable_seconds(static_cast<double>(tally.left()) / rate));
}

class SweepCommand : public Command {
 public:
  CommandHelp help() const override {
    return {
        "sweep",
        "Solve a grid of random networks into a CSV file, as in the paper's study",
        {"sinrsched sweep --nodes 10:100:10 --side 1000:10000:1000 --instances 100 -o study.csv",
         "sinrsched sweep --nodes 50 --side 2000,3000 --alpha 3.5,4 --instances 1000 "
         "--shard 0/4 --resume -o part0.csv"}};
  }

  void declare(Options& options) override {
    declare_list(options, "--nodes", plan_.nodes, "Numbers of nodes: 10,20 or FIRST:LAST:STEP")
        .required();
    declare_list(options, "--side", plan_.sides_m, "Sides of the square, in metres").required();
    declare_list(options, "--alpha", plan_.alphas, "Path-loss exponents (default: 4)");
    options.whole("--instances", "K", instances_, 1, kMaxSweepNetworks, "Networks a cell")
        .required();
    options.whole("--first-seed", "S", first_seed_, 1, UINT32_MAX,
                  "Each cell takes K seeds from this one (default: 1)");
    declare_direction(options, plan_.direction);
    declare_plain_radio(options, radio_, /*with_alpha=*/false);
    declare_time_limit(options, time_limit_,
                       "Record a network with its bounds after so long (default: 60)");
    options.flag("--matchings", plan_.count_matchings, "Also count each network's matchings");
    options.flag("--paper-limits", plan_.paper_limits,
                 "Drop networks with no links, over 128 links or over 50 million matchings");
    declare_shard(options, plan_.shard);
    options.flag("--resume", resume_, "Keep the file's rows, and solve only the other networks");
    options.text("-o,--output", "RESULTS.csv", output_, "The file to write").required();
  }

  ExitCode run(const CommonOptions& common) override {
    const Stop stop = stop_on_interrupt();
    complete_plan();
    const SweepWorkers local = [&](const SweepChannel& channel) {
      run_sweep_workers(plan_, channel, common.threads, stop);
    };
    const auto lead = [&](const SweepWorkers& workers) { return sweep_with(workers, common); };
    return launched_as_rank() ? sweep_on_ranks(local, lead) : lead(local);
  }

 private:
  ExitCode sweep_with(const SweepWorkers& workers, const CommonOptions& common) const {
    const Stopwatch clock;
    warn_of_kilometres(plan_.sides_m.back(), plan_.recipe(plan_.cells() - 1).radio);
    require_fresh_or_resumed(output_, resume_, common.force);
    SweepJournal journal(plan_, output_, resume_);
    solve_pending(journal, workers, common.quiet);
    journal.sync();

    const SweepTally& tally = journal.tally();
    print_tally(tally, clock.seconds(), common.json);
    if (tally.left() > 0) {
      print_warning(fmt::format("interrupted with {} networks left; --resume continues",
                                with_commas(tally.left())));
    }
    return tally.left() + tally.unproven == 0 ? ExitCode::done : ExitCode::stopped;
  }

  void complete_plan() {
    plan_.radio = radio_.applied_to();
    if (plan_.alphas.empty()) plan_.alphas = {plan_.radio.alpha};
    plan_.instances = static_cast<std::uint64_t>(*instances_);
    plan_.first_seed = static_cast<std::uint32_t>(first_seed_.value_or(plan_.first_seed));
    plan_.time_limit = time_limit_.value_or(plan_.time_limit);
    plan_.validate();
  }

  static void solve_pending(SweepJournal& journal, const SweepWorkers& workers, bool quiet) {
    const Stopwatch clock;
    ProgressLine progress(quiet);
    std::uint64_t done = 0;
    workers(channel_of(
        journal, [&] { progress.show(sweep_progress(journal.tally(), ++done, clock.seconds())); }));
  }

  void print_tally(const SweepTally& tally, double seconds, bool json) const {
    if (json) {
      print_json(sweep_tally_json(tally, seconds));
      return;
    }
    print_line("{}: {} networks, {} with a gain, {} undecided, {} with a value unproven{} ({})",
               output_, with_commas(tally.rows), with_commas(tally.with_gain),
               with_commas(tally.undecided), with_commas(tally.unproven),
               plan_.paper_limits ? fmt::format("; {} dropped", with_commas(tally.dropped)) : "",
               readable_seconds(seconds));
  }

  SweepPlan plan_;
  RadioChoices radio_;
  std::optional<std::int64_t> instances_;
  std::optional<std::int64_t> first_seed_;
  std::optional<double> time_limit_;
  bool resume_ = false;
  std::string output_;
};

}  // namespace

std::unique_ptr<Command> make_sweep_command() { return std::make_unique<SweepCommand>(); }

}  // namespace sinr
