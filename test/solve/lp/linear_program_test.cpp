#include "solve/lp/linear_program.hpp"

#include <gtest/gtest.h>

#include <thread>

namespace sinr {
namespace {

// Three rows, and a variable for each pair of them. The last is held at a bound of its own.
TEST(LinearProgram, ACopyKeepsTheBasisAndGoesItsOwnWayOnAnotherThread) {
  Statistics statistics;
  LinearProgram program(statistics);
  for (int row = 0; row < 3; ++row) program.add_row(4);
  for (const Terms& rows : {Terms{0, 1}, Terms{1, 2}, Terms{0, 2}}) program.add_variable(rows, 1);
  program.set_bounds(2, 0, 1);
  Budget unlimited({});
  ASSERT_EQ(program.solve(unlimited), LinearProgram::Outcome::optimal);
  ASSERT_TRUE(program.variables()[2].state.at_upper);

  LinearProgram copy = program;
  std::thread([&] {
    Statistics own;
    copy.count_in(own);
    EXPECT_EQ(copy.solve(unlimited), LinearProgram::Outcome::optimal);
    EXPECT_EQ(own.simplex_pivots, 0);
    copy.set_bounds(0, 0, 0);
    EXPECT_EQ(copy.solve(unlimited), LinearProgram::Outcome::infeasible);
    copy.park();
  }).join();
  EXPECT_EQ(program.solve(unlimited), LinearProgram::Outcome::optimal);
  EXPECT_DOUBLE_EQ(program.variables()[0].state.value, 3);
}

}  // namespace
}  // namespace sinr
