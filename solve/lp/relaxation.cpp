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
constexpr std::size_t kColumnsPerSearch = 20;
// About a third of a second, after which a scan of a store may well be quicker.
constexpr std::size_t kStepsBeforeSource = 300'000;

Weight weight_of(const Matching& column, std::span<const Weight> weights) {
  Weight total = 0;
  for (const BundleIndex bundle : column) total += weights[bundle];
  return total;
}

}  // namespace

void Relaxation::add_bundles(std::span<const Bundle> bundles) {
  bundles_.insert(bundles_.end(), bundles.begin(), bundles.end());
  for (const Bundle& bundle : bundles) master_.add_row(bundle.demand);
  table_ = BundleTable(*loads_, bundles_);
  smoothed_.resize(bundles_.size());
}

void Relaxation::set_demand(BundleIndex bundle, Demand demand) {
  bundles_[bundle].demand = demand;
  master_.set_demand(bundle, demand);
}

bool Relaxation::add_column(std::span<const BundleIndex> bundles) {
  return master_.add_column(grown(bundles));
}

bool Relaxation::add_columns(const std::vector<Matching>& columns) {
  bool added = false;
  for (const Matching& column : columns) added |= add_column(column);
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

std::optional<Certificate> Relaxation::converge(double floor, std::size_t most_steps,
                                                const Stop& stop) {
  while (master_.solve(stop) && master_.value() > floor * (1 + 1e-11)) {
    master_.drop_idle_columns();
    const PricingRequest request{dual_weights(), kImproving, kColumnsPerSearch};
    if (price_heuristically(request.weights, stop)) continue;
    const PricingAnswer answer = DirectSource(table_, most_steps).price(request, stop);
    if (add_columns(answer.heavy)) continue;
    if (!answer.bound) break;
    return Certificate{{request.weights.begin(), request.weights.end()}, *answer.bound};
  }
  return std::nullopt;
}

std::optional<Certificate> Relaxation::prove(ColumnSource* source, const Stop& stop) {
  const double value = master_.value();
  while (std::optional<Certificate> duals = master_.exact_duals(stop)) {
    for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
      if (bundles_[bundle].demand == 0) duals->numerators[bundle] = 0;
    }
    const PricingRequest request = request_to_refute(*duals, kColumnsPerSearch);
    PricingAnswer answer;
    const auto ask = [&](ColumnSource&& asked) {
      if (answer.heavy.empty() && !answer.bound) answer = asked.price(request, stop);
    };
    if (source != nullptr) {
      ask(DirectSource(table_, kStepsBeforeSource));
      ask(std::move(*source));
    }
    ask(DirectSource(table_));
    if (answer.heavy.empty()) return answer.bound ? duals : std::nullopt;
    add_columns(answer.heavy);
    if (!master_.solve(stop) || master_.value() < value * (1 - 1e-9)) break;
    // A step that left the value as it was: the heuristic may have more of them.
    while (price_heuristically(dual_weights(), stop) && master_.solve(stop)) {
    }
  }
  return std::nullopt;
}

Frame Relaxation::in_links(const Frame& of_bundles) const {
  Frame frame{.schedule = {}, .repeats = of_bundles.repeats};
  for (const auto& [column, slots] : of_bundles.schedule) {
    Matching links;
    for (const BundleIndex bundle : column) {
      links.insert(links.end(), bundles_[bundle].links.begin(), bundles_[bundle].links.end());
    }
    std::ranges::sort(links);
    frame.append(std::move(links), slots);
  }
  return frame;
}

std::vector<Weight> Relaxation::dual_weights() const {
  std::vector<Weight> weights(bundles_.size());
  for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
    const double dual = std::min(master_.dual(bundle), 1.0);
    if (dual > 1e-10 && bundles_[bundle].demand > 0) {
      weights[bundle] = static_cast<Weight>(dual * kUnit);
    }
  }
  return weights;
}

// The duals of a degenerate LP swing from one solve to the next. Columns that are also heavy under
// their running mean stay useful for longer.
bool Relaxation::price_heuristically(std::span<const Weight> duals, const Stop& stop) {
  for (BundleIndex bundle = 0; bundle < bundles_.size(); ++bundle) {
    smoothed_[bundle] += static_cast<Weight>((duals[bundle] - smoothed_[bundle]) * 0.3);
    if (smoothed_[bundle] < kUnit / 100000 || bundles_[bundle].demand == 0)
      smoothed_[bundle] = duals[bundle];
  }
  return add_tabu_columns(smoothed_, duals, 10, stop) > 0 ||
         add_tabu_columns(duals, duals, 30, stop) > 0;
}

// Starts from the basic columns: they weigh 1, so any gain on one of them improves the LP.
std::size_t Relaxation::add_tabu_columns(std::span<const Weight> guide,
                                         std::span<const Weight> duals, std::size_t moves,
                                         const Stop& stop) {
  std::vector<const Matching*> starts;
  for (const Master::Column& column : master_.columns()) {
    if (column.state.basic) starts.push_back(column.rows);
  }
  std::ranges::shuffle(starts, random_);
  const std::size_t wanted = 5 + bundles_.size() * 0.15;
  starts.resize(std::min<std::size_t>(starts.size(), 3 * wanted));
  TabuPricing tabu(table_, guide, random_);
  std::size_t added = 0;
  for (const Matching* start : starts) {
    if (added == wanted || stop.requested()) break;
    const Matching column = tabu.improve(*start, moves);
    if (weight_of(column, duals) > kImproving && add_column(column)) ++added;
  }
  return added;
}

}  // namespace sinr
