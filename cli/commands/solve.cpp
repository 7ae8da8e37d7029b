#include "cli/commands/commands.hpp"
#include "cli/mpi/jobs/spread_store.hpp"
#include "cli/mpi/launch.hpp"
#include "cli/shell/deploy_options.hpp"
#include "cli/shell/shared_options.hpp"
#include "cli/solving/needs_options.hpp"
#include "cli/solving/solve_job.hpp"
#include "enum/base/error.hpp"

namespace sinr {
namespace {

constexpr std::int64_t kMostRepeats = 100'000;
constexpr std::int64_t kMostSlots = 1'000'000'000'000;

class SolveCommand : public Command {
 public:
  CommandHelp help() const override {
    return {
        "solve",
        "Find the best fractional and integer schedules, and prove them",
        {"sinrsched solve net.json -o result.json",
         "sinrsched solve net.mdb --demands demands.csv --without-nodes gate",
         "sinrsched solve net.mdb --sinks gate,roof --method store --stats",
         "sinrsched solve net.mdb --sinks gate --each-failure nodes --fractional-only",
         "sinrsched solve net.mdb --choose-sinks 2",
         "sinrsched solve net.json --max-slots 200 --time-limit 60 -o slots.csv -o schedule.h"}};
  }

  void declare(Options& options) override {
    job_.source.declare(options);
    options.flag("--fractional-only", job_.options.fractional_only, "Leave out the integer value");
    needs_.declare(options);
    options.whole("--repeats", "K", job_.options.repeats, 1, kMostRepeats,
                  "Also find the shortest frame that serves each demand exactly K times");
    options.whole("--max-slots", "T", job_.options.max_slots, 1, kMostSlots,
                  "Also find the best frame of at most T slots");
    declare_time_limit(options, time_limit_, "Stop then, with the best schedules and bounds");
    options.choice(
        "--each-failure", {"nodes", "links"}, failing_,
        "Rank single failures by the flows that they cut off and the frame that they leave");
    options.whole("--choose-sinks", "K", sinks_to_choose_, 1, kMaxNodes,
                  "Pick the K sinks, beside any of --sinks, that give the lowest fractional value");
    options.texts("--candidates", "NODE,...", candidates_, "Pick among these (default: all nodes)");
    options.flag("--stats", job_.statistics,
                 "Print what each technique did, and add it to the result");
    options.texts("-o,--output", "FILE", job_.outputs,
                  "Write the result (.json), a slot table (.csv), or a schedule for EMANE (.xml) "
                  "or Contiki-NG (.h); may be given several times");
    options.text("--proof", "FILE", job_.proof,
                 "Write the proof of the bounds on whole frames, for `verify --proof`");
    declare_schedule_writing(options, job_.deploy);
  }

  ExitCode run(const CommonOptions& common) override {
    refuse_idle_options();
    job_.common = common;
    job_.needs = needs_.request(/*traffic_implied=*/sinks_to_choose_.has_value());
    job_.options.threads = common.threads;
    job_.options.keep_proofs = !job_.proof.empty();
    job_.options.stop = stop_after(time_limit_);
    if (!launched_as_rank()) return run_job();
    return solve_on_ranks({common.threads, job_.source.settings(common.threads).pricing_bytes},
                          [&](Ranks& ranks) {
                            job_.ranks = &ranks;
                            return run_job();
                          });
  }

 private:
  void refuse_idle_options() const {
    if (!candidates_.empty() && !sinks_to_choose_)
      throw InputError("--candidates needs --choose-sinks");
    if (failing_.empty()) return;
    if (sinks_to_choose_ || job_.options.repeats || job_.options.max_slots || job_.statistics ||
        !job_.proof.empty()) {
      throw InputError(
          "--each-failure gives a table of values, and does not go with --choose-sinks, --repeats, "
          "--max-slots, --stats or --proof");
    }
  }

  ExitCode run_job() const {
    if (sinks_to_choose_) return solve_for_best_sinks(job_, *sinks_to_choose_, candidates_);
    if (failing_.empty()) return solve_scenarios(job_);
    return solve_each_failure(job_, failing_ == "nodes" ? Failing::nodes : Failing::links);
  }

  SolveJob job_;
  NeedsOptions needs_;
  std::optional<double> time_limit_;
  std::string failing_;
  std::optional<std::int64_t> sinks_to_choose_;
  std::vector<std::string> candidates_;
};

}  // namespace

std::unique_ptr<Command> make_solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace sinr
