#include "solve/lp/linear_program.hpp"

#include <algorithm>

#include "enum/base/invariant.hpp"

namespace sinr {
namespace {

using Method = GlpkProblem::Method;

std::int64_t resting_value(const LinearProgram::Variable& variable) {
  return variable.state.at_upper ? variable.upper : variable.lower;
}

}  // namespace

void LinearProgram::add_row(std::int64_t least, const Terms& variables) {
  for (const auto& [variable, factor] : variables) {
    variables_[variable].rows.emplace_back(rows_.size(), factor);
  }
  rows_.push_back({least});
  if (problem_.held) problem().add_row(static_cast<double>(least), variables);
  restricted_ |= !variables.empty();
}

void LinearProgram::set_least(std::size_t row, std::int64_t least) {
  if (std::exchange(rows_[row].least, least) == least) return;
  restricted_ = true;
  if (problem_.held) problem().set_demand(row, static_cast<double>(least));
}

void LinearProgram::add_variable(Terms rows, std::int64_t cost) {
  if (problem_.held) problem().add_column(rows, static_cast<double>(cost));
  variables_.push_back({std::move(rows), cost});
}

void LinearProgram::set_bounds(std::size_t variable, std::int64_t lower, std::int64_t upper) {
  Variable& changed = variables_[variable];
  if (changed.lower == lower && changed.upper == upper) return;
  ensure(lower <= upper, "a variable's bounds leave it a value");
  changed.lower = lower;
  changed.upper = upper;
  restricted_ = true;
  if (problem_.held) load_bounds(variable);
}

void LinearProgram::load_bounds(std::size_t variable) {
  const std::int64_t upper = variables_[variable].upper;
  problem().set_bounds(
      variable, static_cast<double>(variables_[variable].lower),
      upper == kUnbounded ? std::numeric_limits<double>::infinity() : static_cast<double>(upper));
}

GlpkProblem& LinearProgram::problem() {
  if (problem_.held) return *problem_.held;
  GlpkProblem& loaded = *(problem_.held = std::make_unique<GlpkProblem>());
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    loaded.add_row(static_cast<double>(rows_[row].least));
    if (!rows_[row].state.basic) loaded.set_row_basic(row, false);
  }
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    const auto& [rows, cost, lower, upper, state, tie_cost] = variables_[index];
    loaded.add_column(rows, static_cast<double>(cost) + tie_cost);
    if (lower != 0 || upper != kUnbounded) load_bounds(index);
    if (state.basic || state.at_upper) loaded.set_column_basic(index, state.basic, state.at_upper);
  }
  return loaded;
}

void LinearProgram::set_cost(std::size_t variable, std::int64_t cost) {
  variables_[variable].cost = cost;
  set_tie_cost(variable, 0);
}

void LinearProgram::set_tie_cost(std::size_t variable, double cost) {
  variables_[variable].tie_cost = cost;
  if (problem_.held)
    problem().set_cost(variable, static_cast<double>(variables_[variable].cost) + cost);
}

void LinearProgram::remove_variables(std::span<const std::size_t> gone) {
  if (problem_.held) problem().remove_columns(gone);
  std::vector<Variable> kept;
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    if (!std::ranges::binary_search(gone, index)) kept.push_back(std::move(variables_[index]));
  }
  variables_ = std::move(kept);
  basis_.reset();
}

void LinearProgram::swap_last_into_basis() {
  if (restricted_) return;
  rows_.back().state.basic = false;
  variables_.back().state.basic = true;
  if (!problem_.held) return;
  problem().set_row_basic(rows_.size() - 1, false);
  problem().set_column_basic(variables_.size() - 1, true);
}

LinearProgram::Outcome LinearProgram::solve(Budget& budget) {
  const int before = problem().pivots();
  const Method method = std::exchange(restricted_, false) ? Method::dual : Method::primal;
  const Outcome outcome = solve_with(method, budget.stop());
  const int pivots = problem().pivots() - before;
  ++statistics_->lp_solves;
  statistics_->simplex_pivots += pivots;
  // A pivot takes time in proportion to the non-zeros, and setting out costs about ten pivots.
  budget.charge((pivots + 10.0) * problem().non_zeros() / 100);
  return outcome;
}

LinearProgram::Outcome LinearProgram::solve_with(Method method, const Stop& stop) {
  using enum GlpkProblem::Outcome;
  basis_.reset();
  GlpkProblem::Outcome outcome = problem().solve(method, stop);
  if (outcome == failed) outcome = problem().solve(Method::rational, stop);
  if (outcome == failed && !problem().infeasible()) {
    for (std::size_t row = 0; row < rows_.size(); ++row) problem().set_row_basic(row, true);
    for (std::size_t index = 0; index < variables_.size(); ++index) {
      problem().set_column_basic(index, false);
    }
    problem().solve(Method::dual, stop);
    outcome = problem().solve(Method::rational, stop);
  }
  if (outcome == failed && !problem().infeasible()) throw RunError("GLPK could not solve the LP");
  const std::vector<LpVariable> of_rows = problem().rows();
  for (std::size_t row = 0; row < rows_.size(); ++row) rows_[row].state = of_rows[row];
  const std::vector<LpVariable> states = problem().columns();
  for (std::size_t index = 0; index < states.size(); ++index)
    variables_[index].state = states[index];
  if (outcome == failed) return Outcome::infeasible;
  return outcome == optimal ? Outcome::optimal : Outcome::stopped;
}

std::optional<RationalVector> LinearProgram::exact_primal(const Stop& stop) {
  if (basis(stop).primal) return basis_->primal;
  if (solve_with(Method::rational, stop) != Outcome::optimal) return std::nullopt;
  ensure(basis(stop).primal || stop.requested(), "GLPK's exact basis is feasible");
  return basis_->primal;
}

std::optional<RationalVector> LinearProgram::exact_dual(const Stop& stop) {
  if (std::optional<RationalVector> dual = dual_of(basis(stop), stop)) return dual;
  if (solve_with(Method::rational, stop) != Outcome::optimal) return std::nullopt;
  std::optional<RationalVector> dual = dual_of(basis(stop), stop);
  ensure(dual || stop.requested(), "GLPK's exact basis is optimal");
  return dual;
}

const LinearProgram::Basis& LinearProgram::basis(const Stop& stop) {
  if (basis_ && basis_->primal) return *basis_;
  ++statistics_->exact_bases;
  Basis square;
  std::vector<std::uint32_t> place_of_row(rows_.size());
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    place_of_row[row] = square.rows.size();
    if (!rows_[row].state.basic) square.rows.push_back(row);
  }
  IntegerMatrix matrix(square.rows.size());
  for (std::uint32_t index = 0; index < variables_.size(); ++index) {
    if (!variables_[index].state.basic) continue;
    for (const auto& [row, factor] : variables_[index].rows) {
      if (rows_[row].state.basic) continue;
      matrix[place_of_row[row]].emplace_back(square.variables.size(), factor);
    }
    square.variables.push_back(index);
  }
  ensure(square.variables.size() == square.rows.size(), "a basis is square");
  square.system = ExactSystem::of(std::move(matrix), stop);
  if (square.system) square.primal = primal_of(square, stop);
  basis_ = std::make_shared<const Basis>(std::move(square));
  return *basis_;
}

std::optional<RationalVector> LinearProgram::primal_of(const Basis& square,
                                                       const Stop& stop) const {
  std::vector<std::int64_t> lacking;
  for (const Row& row : rows_) lacking.push_back(row.least);
  for (const Variable& variable : variables_) {
    if (variable.state.basic || resting_value(variable) == 0) continue;
    for (const auto& [row, factor] : variable.rows) {
      std::int64_t part = 0;
      ensure(!__builtin_mul_overflow(factor, resting_value(variable), &part) &&
                 !__builtin_sub_overflow(lacking[row], part, &lacking[row]),
             "the LP's numbers fit 64 bits");
    }
  }
  std::vector<std::int64_t> right;
  for (const std::uint32_t row : square.rows) right.push_back(lacking[row]);
  std::optional<RationalVector> basic = square.system->solve(right, stop);
  if (!basic) return std::nullopt;

  RationalVector x{std::vector<mpz_class>(variables_.size()), basic->denominator};
  for (std::size_t index = 0; index < variables_.size(); ++index) {
    const std::int64_t value = resting_value(variables_[index]);
    if (value != 0) x.numerators[index] = x.denominator * value;
  }
  std::vector<mpz_class> reached(rows_.size());
  for (std::size_t place = 0; place < square.variables.size(); ++place) {
    const Variable& variable = variables_[square.variables[place]];
    const mpz_class& value = x.numerators[square.variables[place]] = basic->numerators[place];
    if (value < x.denominator * variable.lower) return std::nullopt;
    if (variable.upper != kUnbounded && value > x.denominator * variable.upper) return std::nullopt;
    for (const auto& [row, factor] : variable.rows) {
      if (rows_[row].state.basic) reached[row] += value * factor;
    }
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].state.basic && reached[row] < x.denominator * lacking[row]) return std::nullopt;
  }
  return x;
}

std::optional<RationalVector> LinearProgram::dual_of(const Basis& square, const Stop& stop) const {
  if (!square.primal) return std::nullopt;
  std::vector<std::int64_t> costs;
  for (const std::uint32_t index : square.variables) costs.push_back(variables_[index].cost);
  const std::optional<RationalVector> tight = square.system->solve_transposed(costs, stop);
  if (!tight) return std::nullopt;
  RationalVector y{std::vector<mpz_class>(rows_.size()), tight->denominator};
  for (std::size_t place = 0; place < square.rows.size(); ++place) {
    if (tight->numerators[place] < 0) return std::nullopt;
    y.numerators[square.rows[place]] = tight->numerators[place];
  }
  for (const Variable& variable : variables_) {
    if (variable.state.basic || variable.lower == variable.upper) continue;
    const int gain = cmp(y.sum_of(variable.rows), y.denominator * variable.cost);
    if (variable.state.at_upper ? gain < 0 : gain > 0) return std::nullopt;
  }
  return y;
}

}  // namespace sinr
