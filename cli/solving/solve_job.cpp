#include "cli/solving/solve_job.hpp"

#include "cli/shell/terminal.hpp"
#include "cli/solving/conclusion.hpp"
#include "enum/base/error.hpp"
#include "lib/questions/failure_table.hpp"
#include "lib/questions/sink_choice_text.hpp"
#include "lib/report/summary.hpp"
#include "lib/solving/failure_outputs.hpp"
#include "lib/solving/result_outputs.hpp"

namespace sinr {
namespace {

std::string bounds_line(const std::string& scenario, const SolveProgress& progress,
                        double seconds) {
  std::string line =
      fmt::format("{}{}{}: at least {:.4f}, at most {:.4f}", scenario, scenario.empty() ? "" : ", ",
                  progress.stage, progress.lower_bound, progress.upper_bound);
  if (progress.lower_bound > 0) {
    line += fmt::format(", gap {:.2f}%", 100 * (progress.upper_bound / progress.lower_bound - 1));
  }
  return fmt::format("{} ({})", line, readable_seconds(seconds));
}

// Shows progress for as long as the returned function lives.
QuestionProgress question_progress(bool quiet) {
  return [line = std::make_shared<ProgressLine>(quiet), clock = Stopwatch()](std::size_t solves,
                                                                             double share) {
    line->show(fmt::format("{} solved, {:.0f}% done ({})", with_commas(solves), 100 * share,
                           readable_seconds(clock.seconds())));
  };
}

void print_lines(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) print_line("{}", line);
}

std::vector<Scenario> solve_with_progress(const SolveJob& job, SolveSession& session,
                                          std::span<const Needs> needs) {
  const Stopwatch clock;
  ProgressLine progress(job.common.quiet);
  return session.solve_each(needs, job.options, [&](const auto& scenario, const auto& bounds) {
    progress.show(bounds_line(scenario, bounds, clock.seconds()));
  });
}

void print_solved(const SolveJob& job, const Network& network, std::span<const Scenario> scenarios,
                  const ResultOutputs& outputs) {
  print_lines(summary_lines(network, scenarios));
  if (const Deployment* deployment = outputs.deployment()) {
    print_line("{:<12}{}", "numbers", deployment->numbering());
  }
  if (job.statistics) print_statistics(scenarios);
}

}  // namespace

std::vector<std::string> SolveJob::files_read() const {
  std::vector<std::string> files = source.inputs();
  files.insert(files.end(), {needs.demands_file, needs.traffic_file, deploy.node_numbers_file});
  return files;
}

ExitCode solve_scenarios(const SolveJob& job) {
  ResultOutputs outputs(job.outputs, job.common.force, job.files_read(), job.proof);
  SolveSession session = job.source.open(job.common.threads, job.ranks);
  const Network& network = session.network();
  const std::vector<Needs> needs = read_needs(network, job.needs);
  outputs.prepare(network, needs.size(), job.deploy);
  job.source.apply_start(session, job.options.stop);

  const std::vector<Scenario> scenarios = solve_with_progress(job, session, needs);
  const auto json = [&] { return result_to_json(network, scenarios, job.statistics); };
  outputs.write(scenarios, json);
  if (job.common.json) {
    write_output(json());
  } else {
    print_solved(job, network, scenarios, outputs);
  }
  flush_output();
  return conclude_solve(scenarios, job.options.stop);
}

ExitCode solve_each_failure(const SolveJob& job, Failing failing) {
  FailureOutputs outputs(job.outputs, job.common.force, job.files_read());
  SolveSession session = job.source.open(job.common.threads, job.ranks);
  const Network& network = session.network();
  const std::vector<Needs> needs = read_needs(network, job.needs);
  require_one_scenario(needs.size(), "--each-failure");
  job.source.apply_start(session, job.options.stop);

  const FailureRanking ranking = session.rank_failures(needs.front(), failing, job.options,
                                                       question_progress(job.common.quiet));
  outputs.write(network, failing, ranking);
  if (job.common.json) {
    write_output(failures_to_json(network, failing, ranking));
  } else {
    print_lines(failure_lines(network, failing, ranking));
  }
  flush_output();
  if (ranking.optimal()) return ExitCode::done;
  return conclude_stopped("every failure was solved; the bounds are valid", job.options.stop);
}

ExitCode solve_for_best_sinks(const SolveJob& job, std::size_t count,
                              const std::vector<std::string>& candidates) {
  ResultOutputs outputs(job.outputs, job.common.force, job.files_read(), job.proof);
  SolveSession session = job.source.open(job.common.threads, job.ranks);
  const Network& network = session.network();
  const SinkQuestion question = read_sink_question(network, job.needs, count, candidates);
  outputs.prepare(network, 1, job.deploy);
  job.source.apply_start(session, job.options.stop);

  const SinkChoice choice =
      session.choose_sinks(question, job.options, question_progress(job.common.quiet));
  const std::vector<Scenario> scenarios = {{"", choice.result}};
  const auto json = [&] { return sink_choice_to_json(network, choice, job.statistics); };
  outputs.write(scenarios, json);
  if (job.common.json) {
    write_output(json());
  } else {
    print_lines(sink_choice_lines(network, choice));
    print_solved(job, network, scenarios, outputs);
  }
  flush_output();
  const ExitCode code = conclude_solve(scenarios, job.options.stop);
  if (choice.proven) return code;
  return conclude_stopped("every other choice of sinks was ruled out", job.options.stop);
}

}  // namespace sinr
