#include "solve/lp/glpk_problem.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

using Rows = Terms;

void add_triangle(GlpkProblem& problem) {
  for (int row = 0; row < 3; ++row) problem.add_row(1);
  for (const Rows& rows : {Rows{0, 1}, Rows{1, 2}, Rows{0, 2}}) problem.add_column(rows);
}

void expect_halves(GlpkProblem& problem) {
  ASSERT_EQ(problem.solve(GlpkProblem::Method::primal, {}), GlpkProblem::Outcome::optimal);
  for (const LpVariable& column : problem.columns()) EXPECT_NEAR(column.value, 0.5, 1e-9);
  for (const LpVariable& row : problem.rows()) EXPECT_NEAR(row.dual, 0.5, 1e-9);
}

std::string failure_of_repeated_row() {
  GlpkProblem problem;
  add_triangle(problem);
  try {
    problem.add_column(Rows{0, 0});
  } catch (const RunError& error) {
    return error.what();
  }
  return "";
}

TEST(GlpkProblem, AnErrorIsThrownWithItsCause) {
  EXPECT_NE(failure_of_repeated_row().find("duplicate row"), std::string::npos);
}

TEST(GlpkProblem, AfterAnErrorOldProblemsThrowAndNewOnesWork) {
  GlpkProblem old;
  add_triangle(old);
  EXPECT_NE(failure_of_repeated_row(), "");
  GlpkProblem fresh;
  add_triangle(fresh);
  EXPECT_THROW(old.add_row(1), RunError);
  expect_halves(fresh);
}

TEST(GlpkProblem, AnErrorOnAnotherThreadDoesNoHarm) {
  GlpkProblem problem;
  add_triangle(problem);
  std::thread([] { EXPECT_NE(failure_of_repeated_row(), ""); }).join();
  expect_halves(problem);
}

}  // namespace
}  // namespace sinr
