#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "enum/base/stop.hpp"
#include "solve/lp/term.hpp"

struct glp_prob;

namespace sinr {

struct LpVariable {
  double value = 0;
  double dual = 0;  // of a column, its reduced cost
  bool basic = false;
  bool at_upper = false;
};

// An LP in GLPK: minimise the cost of the columns so that each row reaches its demand. Rows and
// columns count from 0. Where GLPK would abort, it throws RunError, and so does any later use of a
// problem that the thread then held. A problem stays on its thread. It takes over that thread's
// hooks of GLPK, which is why the public library solves on a thread of its own.
class GlpkProblem {
 public:
  enum class Method { primal, dual, rational };
  enum class Outcome { optimal, stopped, failed };

  GlpkProblem();
  ~GlpkProblem();
  GlpkProblem(const GlpkProblem&) = delete;
  GlpkProblem& operator=(const GlpkProblem&) = delete;

  void add_row(double demand, std::span<const Term> columns = {});
  void set_demand(std::size_t row, double demand);
  // It may take any value from 0 up.
  void add_column(std::span<const Term> rows, double cost = 1);
  void set_cost(std::size_t column, double cost);
  // `upper` may be infinite.
  void set_bounds(std::size_t column, double lower, double upper);
  // None of them may be basic. The others keep their order.
  void remove_columns(std::span<const std::size_t> columns);
  void set_row_basic(std::size_t row, bool basic);
  void set_column_basic(std::size_t column, bool basic, bool at_upper = false);

  // Starts from the current basis. Its pivots do not depend on the clock.
  Outcome solve(Method method, const Stop& stop);
  // Whether the last solve failed because it found that there is no solution.
  bool infeasible() const;
  // Of all solves so far.
  int pivots() const;
  int non_zeros() const;
  std::vector<LpVariable> rows() const;
  std::vector<LpVariable> columns() const;

 private:
  class Environment;

  std::optional<Outcome> solve_within(Method method, double tolerance, int most_pivots,
                                      const Stop& stop);

  std::shared_ptr<Environment> environment_;
  glp_prob* problem_ = nullptr;
};

}  // namespace sinr
