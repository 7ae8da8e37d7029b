#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "enum/base/stop.hpp"

struct glp_prob;

namespace sinr {

struct LpVariable {
  double value = 0;
  double dual = 0;  // of a column, its reduced cost
  bool basic = false;
};

// A covering LP in GLPK: minimise the sum of the columns, which hold only ones, so that each row
// reaches its demand. Rows and columns count from 0. Where GLPK would abort, it throws RunError,
// and so does any later use of a problem that the thread then held. A problem stays on its thread.
class GlpkProblem {
 public:
  enum class Method { primal, dual, rational };
  enum class Outcome { optimal, stopped, failed };

  GlpkProblem();
  ~GlpkProblem();
  // With its basis.
  GlpkProblem(const GlpkProblem& other);
  GlpkProblem& operator=(const GlpkProblem&) = delete;

  void add_row(double demand);
  void set_demand(std::size_t row, double demand);
  void add_column(std::span<const std::uint32_t> rows);
  void fix_at_zero(std::size_t column);
  // None of them may be basic. The others keep their order.
  void remove_columns(std::span<const std::size_t> columns);
  void set_row_basic(std::size_t row, bool basic);
  void set_column_basic(std::size_t column, bool basic);

  // Starts from the current basis.
  Outcome solve(Method method, const Stop& stop);
  // Of all solves so far.
  int pivots() const;
  std::vector<LpVariable> rows() const;
  std::vector<LpVariable> columns() const;

 private:
  class Environment;

  std::shared_ptr<Environment> environment_;
  glp_prob* problem_ = nullptr;
};

}  // namespace sinr
