#include "solve/solver.hpp"

#include <algorithm>

#include "enum/base/error.hpp"
#include "solve/solve_run.hpp"

namespace sinr {

struct Solver::State {
  explicit State(const LoadTable& table) : loads(table), memory(table) {}

  Result solve(const Requirements& needs, const SolveOptions& options);
  bool is_matching(const Matching& members) const {
    const auto known = [&](TransmissionIndex sent) { return sent < loads.size(); };
    return std::ranges::all_of(members, known) && loads.feasible(members);
  }

  const LoadTable& loads;
  SolverMemory memory;
  ColumnSource* witness = nullptr;
};

namespace {

void check_demand(Demand demand) {
  if (demand < 0 || demand > kMaxDemand) {
    throw InputError("a demand is {}, but must lie between 0 and {}", demand, kMaxDemand);
  }
}

void check_options(const Requirements& needs, const SolveOptions& options) {
  const std::int64_t repeats = options.repeats.value_or(1);
  if (repeats < 1) throw InputError("the repeats are {}, but must be at least 1", repeats);
  if (options.max_slots.value_or(1) < 1) {
    throw InputError("the most slots are {}, but must be at least 1", *options.max_slots);
  }
  if (needs.most_packets() > kMaxRepeatedDemand / repeats) {
    throw InputError("{} repeats of a demand of {} are more than {} slots, which is the limit",
                     repeats, needs.most_packets(), kMaxRepeatedDemand);
  }
}

}  // namespace

Result Solver::State::solve(const Requirements& needs, const SolveOptions& options) {
  check_options(needs, options);
  memory.context.statistics = {};
  memory.context.threads = options.threads;
  memory.context.keeps_proofs = options.keep_proofs;
  Result result = SolveRun(memory, needs, options, witness).solve();
  memory.last_frame = result.fractional.frame;
  memory.last_frame.routes.clear();
  memory.resumed = false;
  return result;
}

Solver::Solver(const LoadTable& loads, ColumnSource* source, SourceUse use)
    : state_(std::make_unique<State>(loads)) {
  if (use != SourceUse::when_quicker) state_->witness = source;
  if (use != SourceUse::confirm) state_->memory.context.store = source;
  state_->memory.context.store_alone = source != nullptr && use == SourceUse::alone;
}

Solver::~Solver() = default;

void Solver::load_columns(std::vector<Matching> matchings) {
  for (const Matching& matching : matchings) {
    if (!state_->is_matching(matching))
      throw RunError("a matching that was to be loaded is not feasible");
  }
  std::ranges::move(matchings, std::back_inserter(state_->memory.loaded));
}

void Solver::start_from(const Result& earlier) {
  SolverMemory& memory = state_->memory;
  memory.resumed = true;
  memory.last_frame = {.schedule = {},
                       .repeats = std::max<mpz_class>(earlier.fractional.frame.repeats, 1)};
  for (ScheduleEntry entry : earlier.fractional.frame.schedule) {
    std::ranges::sort(entry.matching);
    if (entry.slots <= 0 || !state_->is_matching(entry.matching)) continue;
    memory.last_frame.append(std::move(entry.matching), entry.slots);
  }
  std::vector<mpq_class> weights = earlier.fractional.certificate;
  weights.resize(state_->loads.link_count());
  Certificate& claimed = memory.claimed_weights = {};
  for (mpq_class& weight : weights) {
    weight = std::clamp<mpq_class>(weight, 0, 1);
    claimed.denominator = lcm(claimed.denominator, weight.get_den());
  }
  for (const mpq_class& weight : weights)
    claimed.numerators.emplace_back(weight * claimed.denominator);
}

Result Solver::solve(std::span<const Demand> demands, const SolveOptions& options) {
  if (demands.size() != state_->loads.link_count()) {
    throw InputError("{} demands were given for {} links", demands.size(),
                     state_->loads.link_count());
  }
  std::ranges::for_each(demands, check_demand);
  return state_->solve(Requirements(state_->memory.context.services, demands), options);
}

Result Solver::solve(const Traffic& traffic, const SolveOptions& options) {
  // With the most links that a network may have, the slots of a frame then still fit 64 bits.
  constexpr Demand kMaxTraffic = 100'000'000'000'000;
  Demand total = 0;
  for (const Flow& flow : traffic.flows) {
    check_demand(flow.demand);
    total += flow.demand;
  }
  if (total > kMaxTraffic) {
    throw InputError("the flows send {} packets in all, but {} is the limit", total, kMaxTraffic);
  }
  return state_->solve(Requirements(state_->memory.context.services, traffic), options);
}

std::uint64_t bytes_to_load(std::uint64_t matchings, std::uint64_t members) {
  // GLPK's lists and its working copy, and the lists of the solver and the master.
  constexpr std::uint64_t kPerMatching = 760;
  constexpr std::uint64_t kPerMember = 160;
  return kPerMatching * matchings + kPerMember * members;
}

}  // namespace sinr
