// The part of the master LP that deals with its side system.

#include <algorithm>

#include "enum/base/invariant.hpp"
#include "solve/lp/master.hpp"

namespace sinr {

void Master::attach(SideSystem side) {
  ensure(!side_ && columns_.size() == places_.size(), "a side system comes before the columns");
  if (side.slot_constraint) {
    // The rows' own columns were made with a cost.
    for (std::size_t index = 0; index < columns_.size(); ++index) program_.set_cost(index, 0);
  }
  first_side_ = columns_.size();
  std::vector<std::vector<std::uint32_t>> side_of_row(places_.size());
  for (std::uint32_t index = 0; index < side.variables.size(); ++index) {
    const SideVariable& variable = side.variables[index];
    if (variable.row) side_of_row[*variable.row].push_back(index);
    program_.add_variable(variable.row ? Terms{Term(places_[*variable.row], -1)} : Terms{},
                          variable.cost);
    if (!variable.allowed) program_.set_bounds(first_side_ + index, 0, 0);
  }
  for (std::size_t index = 0; index < side.constraints.size(); ++index) {
    SideConstraint constraint = side.constraints[index];
    for (Term& term : constraint.terms) term.index += first_side_;
    for (std::size_t own = 0; own < first_side_ && index == side.slot_constraint; ++own) {
      constraint.terms.emplace_back(own, -1);
    }
    constraint_places_.push_back(program_.rows().size());
    program_.add_row(constraint.least, constraint.terms);
  }
  side_of_row_ = std::make_shared<const decltype(side_of_row)>(std::move(side_of_row));
  side_ = std::make_shared<const SideSystem>(std::move(side));
}

bool Master::try_restate(const SideSystem& side) {
  if (!side_ || constraint_places_.size() != side.constraints.size() ||
      !std::ranges::equal(side.variables, side_->variables, {}, &SideVariable::row,
                          &SideVariable::row) ||
      !std::ranges::equal(side.constraints, side_->constraints, {}, &SideConstraint::terms,
                          &SideConstraint::terms)) {
    return false;
  }
  for (std::size_t index = 0; index < side.variables.size(); ++index) {
    program_.set_bounds(first_side_ + index, 0, side.variables[index].allowed ? kUnbounded : 0);
  }
  for (std::size_t index = 0; index < side.constraints.size(); ++index) {
    program_.set_least(constraint_places_[index], side.constraints[index].least);
  }
  side_ = std::make_shared<const SideSystem>(side);
  return true;
}

void Master::add_constraint(const SideConstraint& constraint) {
  Terms terms = constraint.terms;
  for (Term& term : terms) term.index += first_side_;
  constraint_places_.push_back(program_.rows().size());
  program_.add_row(constraint.least, terms);
}

void Master::raise_lower(std::size_t variable, std::int64_t lower) {
  program_.set_bounds(first_side_ + variable, lower, side_state(variable).upper);
}

void Master::reduce_upper(std::size_t variable, std::int64_t upper) {
  program_.set_bounds(first_side_ + variable, side_state(variable).lower, upper);
}

void Master::break_ties(double scale) {
  for (std::size_t index = 0; index < side_size(); ++index) {
    program_.set_tie_cost(first_side_ + index, scale * side_variable(index).tie_cost);
  }
}

Demand Master::least_need(BundleIndex row) const {
  Demand need = demand(row);
  if (!side_ || row >= side_of_row_->size()) return need;
  for (const std::uint32_t index : (*side_of_row_)[row]) need += side_state(index).lower;
  return need;
}

bool Master::may_need(BundleIndex row) const {
  if (demand(row) > 0) return true;
  return side_ && row < side_of_row_->size() &&
         std::ranges::any_of((*side_of_row_)[row],
                             [&](std::uint32_t index) { return side_state(index).upper > 0; });
}

// A row that need not be served keeps only the weight that its side variables ask of it. That loses
// nothing of the bound, and leaves pricing far fewer bundles.
Duals Master::least_weights(RationalVector by_place) const {
  Duals duals{{std::vector<mpz_class>(places_.size()), by_place.denominator}};
  for (const std::uint32_t place : constraint_places_)
    duals.side.push_back(by_place.numerators[place]);
  if (slots_cost_nothing() && duals.side[*side_->slot_constraint] > 0) {
    duals.weights.denominator = duals.side[*side_->slot_constraint];
  }
  for (BundleIndex row = 0; row < places_.size(); ++row) {
    mpz_class& weight = duals.weights.numerators[row];
    if (!may_need(row)) continue;
    swap(weight, by_place.numerators[places_[row]]);
    if (weight > duals.weights.denominator) weight = duals.weights.denominator;
    if (weight == 0 || least_need(row) > 0) continue;
    mpz_class asked = 0;
    for (const std::uint32_t index : (*side_of_row_)[row]) {
      if (side_state(index).upper == 0) continue;
      asked = std::max(asked, by_place.sum_of(side_state(index).rows));
    }
    weight = std::min(weight, asked);
  }
  return duals;
}

mpq_class Master::bound_of(const Duals& duals) const {
  if (slots_cost_nothing()) return 0;
  return mpq_class(total_weight(duals)) / duals.weights.denominator;
}

mpz_class Master::total_weight(const Duals& duals) const {
  RationalVector by_place{std::vector<mpz_class>(program_.rows().size())};
  for (BundleIndex row = 0; row < places_.size(); ++row) {
    by_place.numerators[places_[row]] = duals.weights.numerators[row];
  }
  for (std::size_t index = 0; index < duals.side.size(); ++index) {
    by_place.numerators[constraint_places_[index]] = duals.side[index];
  }
  mpz_class total = 0;
  for (std::size_t place = 0; place < program_.rows().size(); ++place) {
    total += by_place.numerators[place] * program_.rows()[place].least;
  }
  for (std::size_t index = 0; index < side_size(); ++index) {
    const LinearProgram::Variable& variable = side_state(index);
    const mpz_class gain = by_place.sum_of(variable.rows);
    total -=
        gain * (gain > 0 ? std::min(variable.upper, side_variable(index).most) : variable.lower);
  }
  return total;
}

// The rows have columns of their own, so only the side constraints can contradict each other. The
// duals are those of the LP that lowers them all by as little as it can.
std::optional<Duals> Master::contradiction(const Stop& stop) const {
  Statistics uncounted;
  LinearProgram lowered(uncounted);
  std::vector<std::optional<std::uint32_t>> constraint_at(program_.rows().size());
  Terms in_all;
  for (const std::uint32_t place : constraint_places_) {
    constraint_at[place] = in_all.emplace_back(lowered.rows().size()).index;
    lowered.add_row(program_.rows()[place].least);
  }
  for (std::size_t index = 0; index < side_size(); ++index) {
    Terms terms;
    for (const auto& [place, factor] : side_state(index).rows) {
      if (constraint_at[place]) terms.emplace_back(*constraint_at[place], factor);
    }
    lowered.add_variable(std::move(terms), 0);
    lowered.set_bounds(index, side_state(index).lower, side_state(index).upper);
  }
  lowered.add_variable(std::move(in_all), 1);
  Budget unlimited(stop);
  if (lowered.solve(unlimited) != Outcome::optimal) return std::nullopt;
  std::optional<RationalVector> multipliers = lowered.exact_dual(stop);
  if (!multipliers) return std::nullopt;
  return Duals{{std::vector<mpz_class>(places_.size()), 0}, std::move(multipliers->numerators)};
}

}  // namespace sinr
