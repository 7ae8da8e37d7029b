#include <unistd.h>

#include <array>
#include <nlohmann/json.hpp>

#include "lib/export/export.hpp"
#include "lib/python/native/jobs.hpp"
#include "lib/python/native/option_groups.hpp"
#include "lib/questions/failure_table.hpp"
#include "lib/questions/sink_choice_text.hpp"
#include "lib/report/summary.hpp"
#include "lib/solving/chosen_needs.hpp"
#include "lib/solving/failure_outputs.hpp"
#include "lib/solving/result_outputs.hpp"
#include "lib/sweep/journal.hpp"
#include "lib/sweep/side_warning.hpp"
#include "lib/sweep/workers.hpp"
#include "lib/text/readable.hpp"

namespace sinr::python {
namespace {

std::shared_ptr<HeldSession> session_for(const Task& task) {
  if (task.subject.session) return task.subject.session;
  const Arguments& given = task.arguments;
  constexpr std::array kMethods = {Method::automatic, Method::store, Method::direct, Method::full};
  const auto method = given.choice<std::size_t>("method", {"auto", "store", "direct", "full"});
  SessionSettings settings{kMethods.at(method.value_or(0)), task.threads()};
  if (const auto mebibytes = given.whole("pricing-memory", 0, 1 << 30))
    settings.pricing_bytes = *mebibytes << 20;
  // A forked process lacks the session's thread, and would wait for it for ever.
  const auto end_session = [owner = getpid()](HeldSession* session) {
    if (getpid() == owner) delete session;
  };
  return {new HeldSession(task.subject.input(settings.method == Method::direct), settings),
          end_session};
}

SolveOptions solve_options_of(const Task& task) {
  return {.fractional_only = task.arguments.has("fractional-only"),
          .repeats = task.arguments.whole("repeats", 1, 100'000),
          .max_slots = task.arguments.whole("max-slots", 1, 1'000'000'000'000),
          .threads = task.threads(),
          .stop = task.stop(),
          .keep_proofs = task.arguments.has("proof")};
}

// Scenarios that Python holds come as a table each, with their names beside them.
std::vector<Needs> needs_of(const Task& task) {
  NeedsRequest request = needs_request_of(task.arguments);
  const std::vector<std::string> names = task.arguments.texts("scenario-names");
  if (names.empty()) return read_needs(task.network(), request);
  const bool routed = task.arguments.has("traffic");
  const std::vector<std::string> tables = task.arguments.texts(routed ? "traffic" : "demands");
  std::vector<Needs> scenarios;
  for (const std::string& name : names) {
    (routed ? request.traffic_file : request.demands_file) = tables.at(scenarios.size());
    scenarios.push_back(read_needs(task.network(), request).front());
    scenarios.back().name = name;
  }
  return scenarios;
}

// The three questions of `solve`. Each checks all that it was given before it solves.
class Question {
 public:
  Question(Task& task, HeldSession& session)
      : task_(task),
        given_(task.arguments),
        network_(task.network()),
        held_(session),
        options_(solve_options_of(task)) {}

  Answer solve_scenarios() {
    ResultOutputs outputs = result_outputs();
    const std::vector<Needs> needs = needs_of(task_);
    outputs.prepare(network_, needs.size(), deploy_options_of(given_));
    std::vector<Scenario> solved;
    with_session([&](SolveSession& session) {
      solved = session.solve_each(
          needs, options_, [&](const std::string& name, const SolveProgress& now) {
            task_.show(fmt::format("{}{}{}: at least {:.4f}, at most {:.4f}", name,
                                   name.empty() ? "" : ", ", now.stage, now.lower_bound,
                                   now.upper_bound));
          });
    });
    const std::string text = result_to_json(network_, solved, given_.has("stats"));
    outputs.write(solved, [&] { return std::string(text); });
    return {{{"result", text}, {"summary", printable_lines(summary_lines(network_, solved))}}};
  }

  Answer rank_failures(Failing failing) {
    FailureOutputs outputs(given_.texts("output"), task_.force(), files_read(task_));
    const std::vector<Needs> needs = needs_of(task_);
    require_one_scenario(needs.size(), "--each-failure");
    FailureRanking ranking;
    with_session([&](SolveSession& session) {
      ranking = session.rank_failures(needs.front(), failing, options_, progress());
    });
    outputs.write(network_, failing, ranking);
    const Scenario intact{"", ranking.intact};
    return {{{"result", result_to_json(network_, {&intact, 1})},
             {"failures", failures_to_json(network_, failing, ranking)},
             {"summary", printable_lines(failure_lines(network_, failing, ranking))}}};
  }

  Answer choose_sinks(std::size_t count) {
    ResultOutputs outputs = result_outputs();
    require_one_scenario(std::max<std::size_t>(given_.texts("scenario-names").size(), 1),
                         "--choose-sinks");
    const SinkQuestion question =
        read_sink_question(network_, needs_request_of(given_), count, given_.texts("candidates"));
    outputs.prepare(network_, 1, deploy_options_of(given_));
    SinkChoice choice;
    with_session([&](SolveSession& session) {
      choice = session.choose_sinks(question, options_, progress());
    });
    const std::string text = sink_choice_to_json(network_, choice, given_.has("stats"));
    const Scenario chosen{"", choice.result};
    outputs.write({&chosen, 1}, [&] { return std::string(text); });
    return {{{"result", text},
             {"summary", printable_lines(sink_choice_lines(network_, choice)) + '\n' +
                             printable_lines(summary_lines(network_, {&chosen, 1}))}}};
  }

 private:
  ResultOutputs result_outputs() const {
    return {given_.texts("output"), task_.force(), files_read(task_), given_.text("proof")};
  }

  void with_session(const HeldSession::Work& work) {
    std::optional<Result> start;
    if (given_.has("start-from")) start = load_start(given_.text("start-from"), network_);
    held_.run([&](SolveSession& session) {
      if (start) session.solver(options_.stop).start_from(*start);
      work(session);
    });
  }

  QuestionProgress progress() {
    return [this](std::size_t solves, double share) {
      task_.show(fmt::format("{} solved, {:.0f}% done", with_commas(solves), 100 * share));
    };
  }

  Task& task_;
  const Arguments& given_;
  const Network& network_;
  HeldSession& held_;
  SolveOptions options_;
};

SweepPlan sweep_plan_of(const Task& task) {
  const Arguments& given = task.arguments;
  SweepPlan plan;
  plan.radio = radio_of(given.without("alpha")).applied_to();
  plan.nodes = given.parsed("nodes", parse_number_list).value();
  plan.sides_m = given.parsed("side", parse_number_list).value();
  plan.alphas = given.parsed("alpha", parse_number_list).value_or(std::vector{plan.radio.alpha});
  plan.instances = given.whole("instances", 1, kMaxSweepNetworks).value();
  plan.first_seed = given.whole("first-seed", 1, UINT32_MAX).value_or(plan.first_seed);
  plan.direction = direction_of(given).value_or(plan.direction);
  plan.shard = shard_of(given);
  plan.time_limit = task.time_limit().value_or(plan.time_limit);
  plan.count_matchings = given.has("matchings");
  plan.paper_limits = given.has("paper-limits");
  plan.validate();
  return plan;
}

}  // namespace

Answer solve_job(Task& task) {
  const Arguments& given = task.arguments;
  const auto failing = given.choice<Failing>("each-failure", {"nodes", "links"});
  const auto sinks = given.whole("choose-sinks", 1, kMaxNodes);
  if (given.has("candidates") && !sinks) throw InputError("--candidates needs --choose-sinks");
  if (failing && (sinks || given.has("repeats") || given.has("max-slots") || given.has("stats") ||
                  given.has("proof"))) {
    throw InputError(
        "--each-failure gives a table of values, and does not go with --choose-sinks, --repeats, "
        "--max-slots, --stats or --proof");
  }
  Subject with_session = task.subject;
  with_session.session = session_for(task);
  Question question(task, *with_session.session);
  Answer answer = failing ? question.rank_failures(*failing)
                  : sinks ? question.choose_sinks(*sinks)
                          : question.solve_scenarios();
  if (with_session.store) answer.made = std::move(with_session);
  return answer;
}

Answer export_job(Task& task) {
  const Arguments& given = task.arguments;
  const std::string path = given.text("output");
  require_model_name(path);
  OutputFile file(path, task.force(), files_read(task));
  ExportOptions options{.integer = given.has("integer"),
                        .maximal = given.has("maximal"),
                        .threads = task.threads(),
                        .stop = task.cancellation()};
  if (given.has("row-prefix")) options.row_prefix = given.text("row-prefix");
  options.on_progress = [&](std::uint64_t done, std::uint64_t all) {
    task.show(fmt::format("{} of {} columns", with_commas(done), with_commas(all)));
  };
  const Needs needs = chosen_needs(task.network(), needs_request_of(given), given.text("scenario"));
  const std::optional<ExportedModel> model =
      export_model(task.subject.input(), needs, path, file, options);
  if (!model) throw RunError("interrupted: {} was not written", path);
  return {{{"json", json_text({{"links", model->links},
                               {"matchings", model->matchings},
                               {"bytes", model->bytes},
                               {"rows", model->rows},
                               {"columns", model->columns}})}}};
}

Answer sweep_job(Task& task) {
  const Stopwatch clock;
  const SweepPlan plan = sweep_plan_of(task);
  const std::string path = task.arguments.text("output");
  const bool resume = task.arguments.has("resume");
  const unsigned threads = task.threads();
  warn_of_kilometres(plan.sides_m.back(), plan.recipe(plan.cells() - 1).radio);
  require_fresh_or_resumed(path, resume, task.force());
  SweepJournal journal(plan, path, resume);
  const SweepTally& tally = journal.tally();
  const auto show = [&] {
    task.show(fmt::format("{} of {} networks, {} unproven",
                          with_commas(tally.networks - tally.left()), with_commas(tally.networks),
                          with_commas(tally.unproven)));
  };
  run_sweep_workers(plan, channel_of(journal, show), threads, task.cancellation());
  journal.sync();
  return {{{"json", json_text(sweep_tally_json(tally, clock.seconds()))}}};
}

}  // namespace sinr::python
