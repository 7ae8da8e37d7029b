#include "solve/lp/glpk_problem.hpp"

#include <glpk.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csetjmp>
#include <cstring>
#include <limits>
#include <string_view>

#include "enum/base/error.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

int from_one(std::size_t index) { return static_cast<int>(index) + 1; }

struct ArraysFromOne {
  explicit ArraysFromOne(std::span<const Term> terms) : size(static_cast<int>(terms.size())) {
    for (const auto& [index, factor] : terms) {
      places.push_back(from_one(index));
      factors.push_back(static_cast<double>(factor));
    }
  }

  int size;
  std::vector<int> places = {0};
  std::vector<double> factors = {0};
};

}  // namespace

// GLPK's state for one thread, shared by the problems of that thread.
class GlpkProblem::Environment {
 public:
  static std::shared_ptr<Environment> of_this_thread() {
    thread_local std::weak_ptr<Environment> current;
    std::shared_ptr<Environment> environment = current.lock();
    if (!environment || environment->lost()) {
      current = environment = std::make_shared<Environment>();
    }
    return environment;
  }

  Environment() : owned_(glp_init_env() == 0) {}
  ~Environment() {
    if (owned_ && !lost_) glp_free_env();
  }
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;

  bool lost() const { return lost_; }

  // An error jumps out of `calls`, which therefore must hold nothing that has a destructor.
  template <class Calls>
  void guard(const Calls& calls) {
    if (lost_) throw RunError("the LP was lost to an earlier failure of GLPK");
    message_.front() = 0;
    glp_term_hook(keep_message, this);
    glp_error_hook(leave, this);
    if (setjmp(way_out_) != 0) {  // NOLINT(cert-err52-cpp): GLPK offers no other way
      lost_ = true;
      glp_free_env();
      const std::string_view message(message_.data());
      throw RunError("GLPK failed: {}", message.substr(0, message.find('\n')));
    }
    calls();
    glp_error_hook(nullptr, nullptr);
    glp_term_hook(nullptr, nullptr);
  }

 private:
  static int keep_message(void* self, const char* text) {
    auto& message = static_cast<Environment*>(self)->message_;
    if (glp_at_error() != 0 && message.front() == 0) {
      std::strncpy(message.data(), text, message.size() - 1);
    }
    return 1;
  }
  static void leave(void* self) {
    std::longjmp(static_cast<Environment*>(self)->way_out_, 1);  // NOLINT(cert-err52-cpp)
  }

  bool owned_;  // otherwise the program that calls us uses GLPK too
  bool lost_ = false;
  std::jmp_buf way_out_{};
  std::array<char, 200> message_{};
};

GlpkProblem::GlpkProblem() : environment_(Environment::of_this_thread()) {
  environment_->guard([&] { problem_ = glp_create_prob(); });
}

GlpkProblem::~GlpkProblem() {
  if (!environment_->lost()) glp_delete_prob(problem_);
}

void GlpkProblem::add_row(double demand, std::span<const Term> columns) {
  const ArraysFromOne terms(columns);
  environment_->guard([&] {
    const int row = glp_add_rows(problem_, 1);
    glp_set_row_bnds(problem_, row, GLP_LO, demand, 0);
    glp_set_mat_row(problem_, row, terms.size, terms.places.data(), terms.factors.data());
  });
}

void GlpkProblem::set_demand(std::size_t row, double demand) {
  environment_->guard([&] { glp_set_row_bnds(problem_, from_one(row), GLP_LO, demand, 0); });
}

void GlpkProblem::add_column(std::span<const Term> rows, double cost) {
  const ArraysFromOne terms(rows);
  environment_->guard([&] {
    const int column = glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, column, GLP_LO, 0, 0);
    glp_set_obj_coef(problem_, column, cost);
    glp_set_mat_col(problem_, column, terms.size, terms.places.data(), terms.factors.data());
  });
}

void GlpkProblem::set_cost(std::size_t column, double cost) {
  environment_->guard([&] { glp_set_obj_coef(problem_, from_one(column), cost); });
}

void GlpkProblem::set_bounds(std::size_t column, double lower, double upper) {
  const int kind = std::isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
  environment_->guard([&] { glp_set_col_bnds(problem_, from_one(column), kind, lower, upper); });
}

void GlpkProblem::remove_columns(std::span<const std::size_t> columns) {
  if (columns.empty()) return;
  std::vector<int> places(1);
  for (const std::size_t column : columns) places.push_back(from_one(column));
  environment_->guard(
      [&] { glp_del_cols(problem_, static_cast<int>(columns.size()), places.data()); });
}

void GlpkProblem::set_row_basic(std::size_t row, bool basic) {
  environment_->guard([&] { glp_set_row_stat(problem_, from_one(row), basic ? GLP_BS : GLP_NL); });
}

void GlpkProblem::set_column_basic(std::size_t column, bool basic, bool at_upper) {
  const int status = basic ? GLP_BS : at_upper ? GLP_NU : GLP_NL;
  environment_->guard([&] { glp_set_col_stat(problem_, from_one(column), status); });
}

// In floating point GLPK can circle for ever near the optimum. Then it gets the other simplex and
// its default tolerance, and in the end it has failed.
GlpkProblem::Outcome GlpkProblem::solve(Method method, const Stop& stop) {
  if (method == Method::rational)
    return solve_within(method, 0, std::numeric_limits<int>::max(), stop).value_or(Outcome::failed);
  int rows = 0;
  environment_->guard([&] { rows = glp_get_num_rows(problem_); });
  int most_pivots = kTuning.pivots_a_row_before_doubt * (rows + 100);
  double tolerance = kTuning.reduced_cost_tolerance;
  for (int attempt = 0; attempt < kTuning.simplex_attempts; ++attempt, most_pivots *= 2) {
    if (const std::optional<Outcome> outcome = solve_within(method, tolerance, most_pivots, stop))
      return *outcome;
    method = method == Method::dual ? Method::primal : Method::dual;
    tolerance = 1e-7;
  }
  return Outcome::failed;
}

// GLPK cannot be interrupted, so it runs in slices. They are of pivots, since each restart changes
// its path, and slices of time would make the frame depend on how busy the machine is.
std::optional<GlpkProblem::Outcome> GlpkProblem::solve_within(Method method, double tolerance,
                                                              int most_pivots, const Stop& stop) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = method == Method::dual ? GLP_DUALP : GLP_PRIMAL;
  settings.tol_dj = tolerance;
  settings.it_lim =
      method == Method::rational
          ? kTuning.rational_pivots_in_a_slice
          : std::clamp(static_cast<int>(kTuning.work_in_a_slice / (non_zeros() + 1000)),
                       kTuning.fewest_pivots_in_a_slice, most_pivots);
  for (std::int64_t left = most_pivots; left > 0; left -= settings.it_lim) {
    if (stop.requested()) return Outcome::stopped;
    if (stop.has_deadline()) {
      settings.tm_lim = static_cast<int>(std::clamp(1000 * stop.seconds_left() + 2, 1.0, 1e9));
    }
    int code = 0;
    int status = GLP_UNDEF;
    environment_->guard([&] {
      code = (method == Method::rational ? glp_exact : glp_simplex)(problem_, &settings);
      status = glp_get_status(problem_);
    });
    if (code == GLP_EITLIM || code == GLP_ETMLIM) continue;
    return code == 0 && status == GLP_OPT ? Outcome::optimal : Outcome::failed;
  }
  return std::nullopt;
}

bool GlpkProblem::infeasible() const {
  int status = GLP_UNDEF;
  environment_->guard([&] { status = glp_get_status(problem_); });
  return status == GLP_NOFEAS;
}

int GlpkProblem::non_zeros() const {
  int count = 0;
  environment_->guard([&] { count = glp_get_num_nz(problem_); });
  return count;
}

int GlpkProblem::pivots() const {
  int pivots = 0;
  environment_->guard([&] { pivots = glp_get_it_cnt(problem_); });
  return pivots;
}

std::vector<LpVariable> GlpkProblem::rows() const {
  std::vector<LpVariable> rows;
  environment_->guard([&] {
    for (int row = 1; row <= glp_get_num_rows(problem_); ++row) {
      rows.push_back({glp_get_row_prim(problem_, row), glp_get_row_dual(problem_, row),
                      glp_get_row_stat(problem_, row) == GLP_BS});
    }
  });
  return rows;
}

std::vector<LpVariable> GlpkProblem::columns() const {
  std::vector<LpVariable> columns;
  environment_->guard([&] {
    for (int column = 1; column <= glp_get_num_cols(problem_); ++column) {
      columns.push_back({glp_get_col_prim(problem_, column), glp_get_col_dual(problem_, column),
                         glp_get_col_stat(problem_, column) == GLP_BS,
                         glp_get_col_stat(problem_, column) == GLP_NU});
    }
  });
  return columns;
}

}  // namespace sinr
