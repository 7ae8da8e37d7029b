#include "solve/lp/relaxation.hpp"

#include <algorithm>

#include "solve/pricing/direct_source.hpp"
#include "solve/pricing/tabu_pricing.hpp"

namespace sinr {
namespace {

// The weight that stands for a dual of 1.
constexpr Weight kUnit = 1'000'000'000'000;
// A column must beat 1 by more than GLPK's tolerance, or it might never enter the basis.
constexpr Weight kImproving = kUnit + kUnit / 10'000'000;
// About a second, after which a scan of a store may well be quicker.
constexpr std::size_t kStepsBeforeSource = 200'000;
constexpr double kUnitsPerStep = 3;
constexpr std::size_t kPooledPerRow = 30;
// The moves of a tabu search from one start.
constexpr std::size_t kFewestMoves = 5;
constexpr std::size_t kQuickMoves = 15;
constexpr std::size_t kThoroughMoves = 100;

// Unless it is stopped, the answer has a heavy matching or a bound.
PricingAnswer price_to_the_end(const BundleTable& table, ColumnSource* source,
                               const PricingRequest& request, const Stop& stop) {
  if (source != nullptr) {
    DirectSource brief(table, kStepsBeforeSource);
    for (ColumnSource* asked : {static_cast<ColumnSource*>(&brief), source}) {
      PricingAnswer answer = asked->price(request, stop);
      if (!answer.heavy.empty() || answer.bound) return answer;
    }
  }
  return DirectSource(table).price(request, stop);
}

}  // namespace

void Relaxation::add_bundles(std::span<const Bundle> bundles) {
  bundles_.insert(bundles_.end(), bundles.begin(), bundles.end());
  for (const Bundle& bundle : bundles) master_.add_row(bundle.demand);
  table_ = BundleTable(*loads_, bundles_);
  smoothed_.resize(bundles_.size());
}

void Relaxation::restate(std::vector<Bundle> bundles, const Variants& variants) {
  for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
    bundles_[bundle] = bundles[bundle];
    master_.set_demand(bundle, bundles[bundle].demand);
  }
  add_bundles(std::span(bundles).subspan(bundles_.size()));
  for (std::size_t index = master_.columns().size(); index-- > 0;) {
    const Matching& column = master_.columns()[index].rows;
    if (master_.columns()[index].banned) continue;
    if (table_.has_conflict(column)) master_.ban_column(index);
    for (const Matching& variant : variants(column)) master_.add_column(variant);
  }
  for (std::size_t index = pool_.size(); index-- > 0;) {
    for (const Matching& variant : variants(pool_[index])) pool_.add(variant);
  }
}

void Relaxation::set_demand(BundleIndex bundle, Demand demand) {
  bundles_[bundle].demand = demand;
  master_.set_demand(bundle, demand);
}

void Relaxation::add_column(std::span<const BundleIndex> bundles) {
  master_.add_column(grown(bundles));
}

// Says how many of them were new. The others go to the pool.
std::size_t Relaxation::add_heaviest(std::vector<Matching> columns, const PricingRequest& request) {
  std::ranges::stable_sort(columns, std::greater(), [&](const Matching& column) {
    return weight_of(column, request.weights);
  });
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
  std::size_t added = 0;
  for (const Matching& column : columns) {
    if (added == request.wanted || !is_heavy(request, column)) {
      pool_.add(column);
    } else if (!table_.has_conflict(column) && master_.add_column(grown(column))) {
      ++added;
    }
  }
  return added;
}

// A maximal column serves the rows that will have a weight next.
Matching Relaxation::grown(std::span<const BundleIndex> bundles) {
  Slot slot(table_.parts());
  std::vector<Word> partners(words_for(table_.size()), ~Word{0});
  const auto try_add = [&](BundleIndex bundle) {
    if (!has_bit(partners, bundle) || bundles_[bundle].demand == 0) return;
    if (!table_.try_add(slot, bundle)) return;
    const std::span<const Word> conflicts = table_.conflicts(bundle);
    for (std::size_t word = 0; word < partners.size(); ++word) partners[word] &= ~conflicts[word];
  };
  for (const BundleIndex bundle : bundles) try_add(bundle);
  std::vector<BundleIndex> others;
  for_each_bit(partners, [&](BundleIndex bundle) {
    if (bundle < table_.size()) others.push_back(bundle);
  });
  std::ranges::shuffle(others, random_);
  std::ranges::stable_sort(others, std::greater(), [&](BundleIndex one) { return smoothed_[one]; });
  for (const BundleIndex bundle : others) try_add(bundle);
  return table_.bundles_in(slot);
}

Convergence Relaxation::converge(double floor, const mpq_class& ceiling, Budget& budget) {
  Convergence outcome;
  while (master_.solve(budget)) {
    outcome.settled = master_.value() <= floor * (1 + 1e-11);
    if (outcome.settled || budget.exhausted()) break;
    for (const Matching& column : master_.drop_idle_columns()) pool_.add(column);
    const PricingRequest request = improving_request();
    if (price_cheaply(request, budget)) continue;
    HeavySearchResult found = search_exactly(request, budget);
    if (found.complete) {
      Certificate certificate{{found.weights.begin(), found.weights.end()}, request.threshold};
      if (const mpq_class bound = bound_of(certificate, master_.demands()); bound > outcome.bound) {
        outcome.bound = bound;
        outcome.certificate = std::move(certificate);
      }
    }
    if (outcome.bound > ceiling) break;
    if (add_heaviest(std::move(found.heavy), request) > 0) continue;
    outcome.settled = true;
    outcome.optimal = found.complete;
    break;
  }
  return outcome;
}

// One search may not use up the budget, or a turn could end with no column to show for it.
HeavySearchResult Relaxation::search_exactly(const PricingRequest& request, Budget& budget) {
  const auto most_steps =
      static_cast<std::size_t>(std::min(budget.units() / 3 / kUnitsPerStep, 1e18));
  HeavySearchResult found = search_heavy(table_, request, most_steps, budget.stop());
  last_search_steps_ = found.steps;
  budget.charge(kUnitsPerStep * static_cast<double>(found.steps));
  return found;
}

std::optional<Certificate> Relaxation::prove(ColumnSource* source, const Stop& stop) {
  const double value = master_.value();
  while (std::optional<Certificate> duals = master_.exact_duals(stop)) {
    for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
      if (bundles_[bundle].demand == 0) duals->numerators[bundle] = 0;
    }
    const PricingRequest request = request_to_refute(*duals, bundles_.size());
    PricingAnswer answer = price_to_the_end(table_, source, request, stop);
    if (answer.heavy.empty()) return answer.bound ? duals : std::nullopt;
    add_heaviest(std::move(answer.heavy), request);
    Budget unlimited(stop);
    if (!master_.solve(unlimited) || master_.value() < value * (1 - 1e-9)) break;
  }
  return std::nullopt;
}

PricingRequest Relaxation::improving_request() const {
  PricingRequest request{std::vector<Weight>(bundles_.size()), kImproving,
                         10 + bundles_.size() / 4};
  for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
    const double dual = std::min(master_.dual(bundle), 1.0);
    if (dual > 1e-10 && bundles_[bundle].demand > 0) {
      request.weights[bundle] = static_cast<Weight>(dual * kUnit);
    }
  }
  return request;
}

// The duals of a degenerate LP swing from one solve to the next. Columns that are also heavy under
// their running mean stay useful for longer.
void Relaxation::smooth(std::span<const Weight> duals) {
  for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
    Weight& mean = smoothed_[bundle];
    mean += (duals[bundle] - mean) / 3;
    if (mean < kUnit / 100'000 || bundles_[bundle].demand == 0) mean = duals[bundle];
  }
}

// Whether the pool or the tabu search gave enough columns to put off the exact search.
bool Relaxation::price_cheaply(const PricingRequest& request, Budget& budget) {
  smooth(request.weights);
  const std::size_t enough = request.wanted / 4;
  const std::size_t room = kPooledPerRow * bundles_.size();
  if (pool_.size() > 2 * room) pool_.shrink(room, request.weights);
  budget.charge(static_cast<double>(pool_.size()) / 50);
  std::size_t added = add_heaviest(pool_.heavy(request), request);
  if (added >= enough) return true;

  // The dearer the exact search, the longer the tabu search may take and the less it need find.
  const std::size_t moves = last_search_steps_ / 3 / request.wanted;
  if (moves < kFewestMoves) return false;
  const auto search = [&](std::span<const Weight> guide, std::size_t most_moves) {
    added += add_heaviest(tabu_columns(guide, request.wanted, std::min(moves, most_moves), budget),
                          request);
  };
  search(smoothed_, kQuickMoves);
  if (added < enough && moves > 2 * kQuickMoves) search(request.weights, kThoroughMoves);
  return added * moves >= 2 * kThoroughMoves;
}

// Starts from the basic columns: they weigh 1, so any gain on one of them improves the LP.
std::vector<Matching> Relaxation::tabu_columns(std::span<const Weight> guide, std::size_t count,
                                               std::size_t moves, Budget& budget) {
  std::vector<const Matching*> starts;
  for (const Master::Column& column : master_.columns()) {
    if (column.state.basic) starts.push_back(&column.rows);
  }
  std::ranges::shuffle(starts, random_);
  starts.resize(std::min(starts.size(), count));
  TabuPricing tabu(table_, guide, random_);
  std::vector<Matching> columns;
  for (const Matching* start : starts) {
    if (budget.stop().requested()) break;
    columns.push_back(tabu.improve(*start, moves));
    budget.charge(static_cast<double>(moves * bundles_.size()) / 60);
  }
  return columns;
}

}  // namespace sinr
