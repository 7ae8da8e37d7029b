#pragma once

#include <limits>
#include <memory>
#include <optional>

#include "solve/base/budget.hpp"
#include "solve/base/statistics.hpp"
#include "solve/lp/exact_system.hpp"
#include "solve/lp/glpk_problem.hpp"

namespace sinr {

inline constexpr std::int64_t kUnbounded = std::numeric_limits<std::int64_t>::max();

// An LP in integers, whose rows each have a least value. GLPK finds the basis in floating point,
// and the exact solutions come from solving that basis again. Only a solve hands it to GLPK, so a
// copy, or one that is parked, may go to another thread.
class LinearProgram {
 public:
  struct Row {
    std::int64_t least = 0;
    LpVariable state = {.basic = true};
  };
  struct Variable {
    Terms rows;
    std::int64_t cost = 0;
    std::int64_t lower = 0;
    std::int64_t upper = kUnbounded;
    LpVariable state = {};
    double tie_cost = 0;
  };
  // `infeasible` is proven in rationals.
  enum class Outcome { optimal, stopped, infeasible };

  explicit LinearProgram(Statistics& statistics) : statistics_(&statistics) {}

  void park() { problem_.held.reset(); }
  void count_in(Statistics& statistics) { statistics_ = &statistics; }

  const std::vector<Row>& rows() const { return rows_; }
  const std::vector<Variable>& variables() const { return variables_; }

  void add_row(std::int64_t least, const Terms& variables = {});
  void set_least(std::size_t row, std::int64_t least);
  void add_variable(Terms rows, std::int64_t cost);
  void set_bounds(std::size_t variable, std::int64_t lower, std::int64_t upper);
  void set_cost(std::size_t variable, std::int64_t cost);
  // Only GLPK sees it, to choose among solutions that are as good. It spoils exact_dual().
  void set_tie_cost(std::size_t variable, double cost);
  // None of them may be basic. They come in rising order.
  void remove_variables(std::span<const std::size_t> gone);
  // Puts the last variable into the basis in place of the last row's surplus, unless the next
  // solve is the dual simplex's.
  void swap_last_into_basis();

  // By the dual simplex if bounds have moved since the last solve, and else by the primal.
  Outcome solve(Budget& budget);
  // Both follow an optimal solve(). They pivot on in rationals if rounding errors hid that the
  // basis was wrong, and are absent on a stop.
  std::optional<RationalVector> exact_primal(const Stop& stop);  // by variable
  std::optional<RationalVector> exact_dual(const Stop& stop);    // by row

 private:
  // The square part of the basis: the basic variables, and the rows that have no basic surplus.
  struct Basis {
    std::vector<std::uint32_t> rows;
    std::vector<std::uint32_t> variables;
    std::optional<ExactSystem> system;
    std::optional<RationalVector> primal;  // absent unless it is feasible
  };

  // GLPK's copy of the rows and variables, if it has one.
  struct Loaded {
    Loaded() = default;
    Loaded(const Loaded& /*other*/) {}
    Loaded(Loaded&&) = default;
    Loaded& operator=(const Loaded&) = delete;

    std::unique_ptr<GlpkProblem> held;
  };

  GlpkProblem& problem();
  void load_bounds(std::size_t variable);
  Outcome solve_with(GlpkProblem::Method method, const Stop& stop);
  const Basis& basis(const Stop& stop);
  std::optional<RationalVector> primal_of(const Basis& square, const Stop& stop) const;
  std::optional<RationalVector> dual_of(const Basis& square, const Stop& stop) const;

  Statistics* statistics_;
  Loaded problem_;
  std::vector<Row> rows_;
  std::vector<Variable> variables_;
  std::shared_ptr<const Basis> basis_;  // of the last solve, once it was asked for
  bool restricted_ = false;
};

}  // namespace sinr
