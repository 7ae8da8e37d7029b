#include "solve/lp/master.hpp"

#include <algorithm>
#include <cmath>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {

void Master::add_row(Demand demand, Column alone) {
  places_.push_back(program_.rows().size());
  program_.add_row(demand);
  for (OddSet& odd_set : odd_sets_) odd_set.counts.resize(places_.size());
  add_column(std::move(alone));
  columns_.back().lasting = true;
  // With its own column in the basis, the solution stays feasible.
  program_.swap_last_into_basis();
}

bool Master::add_column(Column column) {
  if (column.rows.empty() || !known_.insert(fingerprint(column.rows)).second) return false;
  Terms terms;
  for (const BundleIndex row : column.rows) terms.emplace_back(places_[row]);
  if (slots_cost_nothing()) terms.emplace_back(constraint_places_[*side_->slot_constraint], -1);
  for (std::size_t index = 0; index < odd_sets_.size(); ++index) {
    const std::int64_t factor = odd_sets_[index].factor(column.rows);
    if (factor > 0) terms.emplace_back(constraint_places_[index], factor);
  }
  program_.add_variable(std::move(terms), slots_cost_nothing() ? 0 : 1);
  columns_.push_back({std::move(column)});
  return true;
}

std::int64_t OddSet::factor(std::span<const BundleIndex> rows) const {
  std::int64_t count = 0;
  for (const BundleIndex row : rows) count += counts[row];
  return (count + 1) / 2;
}

void Master::add_odd_set(std::span<const BundleIndex> rows) {
  ensure(constraint_places_.size() == odd_sets_.size(), "odd sets go with no side system");
  OddSet& odd_set = odd_sets_.emplace_back();
  odd_set.counts.resize(places_.size());
  Demand total = 0;
  for (const BundleIndex row : rows) {
    odd_set.counts[row] = 1;
    total += demand(row);
  }
  Terms terms;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const std::int64_t factor = odd_set.factor(column(index).rows);
    if (factor > 0) terms.emplace_back(place_of_column(index), factor);
  }
  constraint_places_.push_back(program_.rows().size());
  program_.add_row((total + 1) / 2, terms);
}

void Master::pass_on_odd_sets(std::span<const BundleIndex> origins) {
  for (OddSet& odd_set : odd_sets_) {
    std::int32_t count = 0;
    for (const BundleIndex origin : origins) count += odd_set.counts[origin];
    odd_set.counts.push_back(count);
  }
}

void Master::lift_odd_sets() {
  for (std::size_t index = 0; index < odd_sets_.size(); ++index) {
    program_.set_least(constraint_places_[index], 0);
  }
}

std::vector<Column> Master::drop_idle_columns() {
  const auto kept = static_cast<std::size_t>(
      patience_ * static_cast<double>(kTuning.spare_columns + places_.size()));
  std::vector<std::size_t> idle;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    if (!is_basic(index) && !columns_[index].lasting) idle.push_back(index);
  }
  if (idle.size() <= kept * 3 / 2) return {};
  // On a degenerate LP, the same columns could otherwise come and go for ever.
  const bool stalled = std::abs(value_ - std::exchange(value_at_drop_, value_)) <= 1e-9 * value_;
  patience_ = stalled ? patience_ * kTuning.spare_column_growth : 1;
  std::ranges::reverse(idle);  // of equals, the newest stay
  std::ranges::stable_sort(idle, {}, [&](std::size_t index) {
    return std::pair(is_banned(index), variable_of(index).state.dual);
  });
  idle.erase(idle.begin(), idle.begin() + static_cast<std::ptrdiff_t>(kept));
  std::ranges::sort(idle);
  std::vector<Column> gone;
  for (std::size_t& index : idle) {
    known_.erase(fingerprint(column(index).rows));
    gone.push_back(std::exchange(columns_[index].column, {}));
    index = place_of_column(index);
  }
  program_.remove_variables(idle);
  std::erase_if(columns_, [](const Held& held) { return held.column.rows.empty(); });
  return gone;
}

Master::Outcome Master::solve(Budget& budget) {
  const Outcome outcome = program_.solve(budget);
  value_ = 0;
  for (const LinearProgram::Variable& variable : program_.variables()) {
    value_ += static_cast<double>(variable.cost) * variable.state.value;
  }
  return outcome;
}

Cover Master::cover_of(const RationalVector& solution) const {
  Cover cover{.schedule = {}, .repeats = solution.denominator};
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const mpz_class& slots = solution.numerators[place_of_column(index)];
    if (slots > 0) cover.append(column(index).rows, slots);
  }
  const auto side = std::span(solution.numerators).subspan(first_side_, side_size());
  cover.side.assign(side.begin(), side.end());
  return cover;
}

Cover Master::rough_cover(std::int64_t repeats) const {
  RationalVector solution{std::vector<mpz_class>(program_.variables().size()), repeats};
  const auto scale = static_cast<double>(repeats);
  for (std::size_t index = 0; index < solution.numerators.size(); ++index) {
    const double value =
        program_.variables()[index].state.value * scale + std::min(scale * 1e-6, 0.5);
    if (value >= 1) solution.numerators[index] = std::floor(value);
  }
  return cover_of(solution);
}

std::optional<Cover> Master::exact_cover(const Stop& stop) {
  const std::optional<RationalVector> solution = program_.exact_primal(stop);
  return solution ? std::optional(cover_of(*solution)) : std::nullopt;
}

Duals Master::rough_duals(Weight unit) const {
  const double slot_price =
      slots_cost_nothing() ? program_.rows()[constraint_places_[*side_->slot_constraint]].state.dual
                           : 1;
  RationalVector by_place{std::vector<mpz_class>(program_.rows().size()), unit};
  const double scale = static_cast<double>(unit) / (slot_price > 1e-10 ? slot_price : 1);
  for (std::size_t place = 0; place < program_.rows().size(); ++place) {
    const double dual = program_.rows()[place].state.dual;
    if (dual > 1e-10) by_place.numerators[place] = dual * scale;
  }
  return least_weights(std::move(by_place));
}

std::optional<Duals> Master::exact_duals(const Stop& stop) {
  std::optional<RationalVector> by_place = program_.exact_dual(stop);
  return by_place ? std::optional(least_weights(std::move(*by_place))) : std::nullopt;
}

}  // namespace sinr
