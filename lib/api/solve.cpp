#include <sinrsched/solve.hpp>

#include "lib/api/conversion.hpp"
#include "lib/api/internals.hpp"
#include "lib/solving/held_session.hpp"
#include "lib/solving/result_outputs.hpp"

namespace sinrsched {
namespace {

sinr::SessionSettings inner_settings(const SolverOptions& options) {
  sinr::SessionSettings settings{.threads = threads_of({.threads = options.threads})};
  if (options.method == Method::direct) settings.method = sinr::Method::direct;
  if (options.method == Method::store) settings.method = sinr::Method::store;
  if (options.method == Method::full) settings.method = sinr::Method::full;
  settings.pricing_bytes = options.pricing_bytes.value_or(settings.pricing_bytes);
  return settings;
}

Failure public_failure(const sinr::Network& network, Failing failing, const sinr::Failure& failure,
                       const std::vector<Flow>& flows) {
  const auto bounds = [](const auto& length) -> std::optional<Bounds> {
    if (!length) return std::nullopt;
    return Bounds{public_number(length->value), public_number(length->lower_bound)};
  };
  Failure made{failing == Failing::nodes ? network.nodes()[failure.index].id
                                         : network.links()[failure.index].id,
               {},
               bounds(failure.fractional),
               bounds(failure.integer)};
  for (const std::size_t position : failure.cut_off) made.cut_off.push_back(flows[position]);
  return made;
}

// A path that cannot be written fails before the solve.
sinr::Result solved_with_proof(const sinr::Network& network, const SolveOptions& options,
                               const std::function<sinr::Result()>& solve) {
  sinr::ResultOutputs outputs({}, /*force=*/true, {}, options.proof);
  outputs.prepare(network, 1, {});
  sinr::Scenario solved{"", solve()};
  outputs.write({&solved, 1}, {});
  return std::move(solved.result);
}

}  // namespace

class Solver::State {
 public:
  State(sinr::MatchingInput input, const SolverOptions& options)
      : held_(std::move(input), inner_settings(options)) {
    with_session([](sinr::SolveSession& /*opened*/) {});
  }

  const sinr::Network& network() const { return held_.network(); }

  void with_session(const sinr::HeldSession::Work& work) {
    with_public_errors([&] { held_.run(work); });
  }

  sinr::Needs needs_of(const SolveOptions& options) const {
    return with_public_errors([&] {
      return inner_needs(network(), options.demands, options.traffic, options.drop_unroutable);
    });
  }

  sinr::SolveOptions inner_options(const SolveOptions& options) {
    sinr::SolveOptions inner{
        .fractional_only = options.fractional_only,
        .repeats = options.repeats,
        .max_slots = options.max_slots,
        .threads = options.limits.threads == 0 ? held_.settings().threads : options.limits.threads,
        .stop = stop_of(options.limits),
        .keep_proofs = !options.proof.empty()};
    if (!options.on_progress) return inner;
    inner.on_progress = [this, &options](const sinr::SolveProgress& bounds) {
      held_.on_caller([&] {
        options.on_progress({bounds.stage, bounds.lower_bound, bounds.upper_bound});
      });
    };
    return inner;
  }

  // Takes the options' callback for the question as a whole.
  static sinr::QuestionProgress question_progress(sinr::SolveOptions& options, const char* stage) {
    return [stage, tell = std::exchange(options.on_progress, {})](std::size_t /*solves*/,
                                                                  double share) {
      if (tell) tell({stage, share, 1});
    };
  }

 private:
  sinr::HeldSession held_;
};

Solver::Solver(const Network& network, const SolverOptions& options)
    : state_(std::make_shared<State>(Internals::input(network), options)) {}

Solver::Solver(const Store& store, const SolverOptions& options)
    : state_(std::make_shared<State>(Internals::input(store), options)) {}

Result Solver::solve(const SolveOptions& options) {
  const sinr::SolveOptions inner = state_->inner_options(options);
  const sinr::Needs needs = state_->needs_of(options);
  sinr::Result result;
  state_->with_session([&](sinr::SolveSession& session) {
    result =
        solved_with_proof(session.network(), options, [&] { return session.solve(needs, inner); });
  });
  return public_result(state_->network(), result);
}

void Solver::start_from(const Result& earlier) {
  const sinr::Result inner = with_public_errors([&] {
    require_same_network(state_->network(), earlier);
    return inner_result_file(state_->network(), earlier).scenarios.front().result;
  });
  state_->with_session([&](sinr::SolveSession& session) { session.solver({}).start_from(inner); });
}

std::vector<Failure> Solver::each_failure(Failing failing, const SolveOptions& options) {
  if (!options.proof.empty()) throw InputError("a ranking of failures has no proof");
  const sinr::Network& network = state_->network();
  sinr::SolveOptions inner = state_->inner_options(options);
  const sinr::QuestionProgress progress = State::question_progress(inner, "failures");
  const sinr::Needs needs = state_->needs_of(options);
  sinr::FailureRanking ranking;
  state_->with_session([&](sinr::SolveSession& session) {
    ranking = session.rank_failures(
        needs, failing == Failing::nodes ? sinr::Failing::nodes : sinr::Failing::links, inner,
        progress);
  });
  const Traffic traffic = public_traffic(network, needs.traffic.value_or(sinr::Traffic()));
  std::vector<Failure> failures;
  failures.reserve(ranking.failures.size());
  for (const sinr::Failure& failure : ranking.failures) {
    failures.push_back(public_failure(network, failing, failure, traffic.flows));
  }
  return failures;
}

SinkChoice Solver::choose_sinks(std::size_t count, const std::vector<std::string>& candidates,
                                const SolveOptions& options) {
  if (count == 0) throw InputError("at least one sink must be chosen");
  if (!options.demands.empty()) throw InputError("sinks are chosen for traffic, not for demands");
  const sinr::Network& network = state_->network();
  sinr::SolveOptions inner = state_->inner_options(options);
  const sinr::QuestionProgress progress = State::question_progress(inner, "sinks");
  sinr::SinkQuestion question{.count = count, .drop_unroutable = options.drop_unroutable};
  with_public_errors([&] {
    for (const std::string& id : candidates) question.candidates.push_back(inner_node(network, id));
    if (options.traffic) question.traffic = inner_traffic(network, *options.traffic);
  });
  sinr::SinkChoice choice;
  state_->with_session([&](sinr::SolveSession& session) {
    solved_with_proof(network, options, [&] {
      choice = session.choose_sinks(question, inner, progress);
      return choice.result;
    });
  });
  SinkChoice made{{}, choice.proven, public_result(network, choice.result)};
  for (const sinr::NodeIndex node : choice.chosen) made.chosen.push_back(network.nodes()[node].id);
  return made;
}

Result solve(const Network& network, const SolveOptions& options) {
  return Solver(network, {.threads = options.limits.threads}).solve(options);
}

Result solve(const Store& store, const SolveOptions& options) {
  return Solver(store, {.threads = options.limits.threads}).solve(options);
}

}  // namespace sinrsched
