#include "solve/lp/glpk_problem.hpp"

#include <glpk.h>

#include <array>
#include <csetjmp>
#include <cstring>
#include <string_view>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

// GLPK cannot be interrupted, so it runs for this long at a time.
constexpr int kSliceMilliseconds = 400;

int from_one(std::size_t index) { return static_cast<int>(index) + 1; }

template <class Index>
std::vector<int> array_from_one(std::span<const Index> indices) {
  std::vector<int> array(1);
  for (const Index index : indices) array.push_back(from_one(index));
  return array;
}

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

GlpkProblem::GlpkProblem(const GlpkProblem& other) : environment_(other.environment_) {
  environment_->guard([&] {
    problem_ = glp_create_prob();
    glp_copy_prob(problem_, other.problem_, GLP_OFF);
  });
}

GlpkProblem::~GlpkProblem() {
  if (!environment_->lost()) glp_delete_prob(problem_);
}

void GlpkProblem::add_row(double demand) {
  environment_->guard(
      [&] { glp_set_row_bnds(problem_, glp_add_rows(problem_, 1), GLP_LO, demand, 0); });
}

void GlpkProblem::set_demand(std::size_t row, double demand) {
  environment_->guard([&] { glp_set_row_bnds(problem_, from_one(row), GLP_LO, demand, 0); });
}

void GlpkProblem::add_column(std::span<const std::uint32_t> rows) {
  const std::vector<int> places = array_from_one(rows);
  const std::vector<double> ones(places.size(), 1);
  environment_->guard([&] {
    const int column = glp_add_cols(problem_, 1);
    glp_set_col_bnds(problem_, column, GLP_LO, 0, 0);
    glp_set_obj_coef(problem_, column, 1);
    glp_set_mat_col(problem_, column, static_cast<int>(rows.size()), places.data(), ones.data());
  });
}

void GlpkProblem::fix_at_zero(std::size_t column) {
  environment_->guard([&] { glp_set_col_bnds(problem_, from_one(column), GLP_FX, 0, 0); });
}

void GlpkProblem::remove_columns(std::span<const std::size_t> columns) {
  if (columns.empty()) return;
  const std::vector<int> places = array_from_one(columns);
  environment_->guard(
      [&] { glp_del_cols(problem_, static_cast<int>(columns.size()), places.data()); });
}

void GlpkProblem::set_row_basic(std::size_t row, bool basic) {
  environment_->guard([&] { glp_set_row_stat(problem_, from_one(row), basic ? GLP_BS : GLP_NL); });
}

void GlpkProblem::set_column_basic(std::size_t column, bool basic) {
  environment_->guard(
      [&] { glp_set_col_stat(problem_, from_one(column), basic ? GLP_BS : GLP_NL); });
}

GlpkProblem::Outcome GlpkProblem::solve(Method method, const Stop& stop) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = method == Method::dual ? GLP_DUALP : GLP_PRIMAL;
  settings.tol_dj = 1e-9;
  settings.tm_lim = kSliceMilliseconds;
  int code = GLP_ETMLIM;
  int status = GLP_UNDEF;
  while (code == GLP_ETMLIM) {
    if (stop.requested()) return Outcome::stopped;
    environment_->guard([&] {
      const int pivots = glp_get_it_cnt(problem_);
      code = (method == Method::rational ? glp_exact : glp_simplex)(problem_, &settings);
      status = glp_get_status(problem_);
      if (glp_get_it_cnt(problem_) == pivots) settings.tm_lim *= 2;
    });
  }
  return code == 0 && status == GLP_OPT ? Outcome::optimal : Outcome::failed;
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
                         glp_get_col_stat(problem_, column) == GLP_BS});
    }
  });
  return columns;
}

}  // namespace sinr
