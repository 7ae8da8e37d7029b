#include <gtest/gtest.h>

#include "enum/base/error.hpp"
#include "solve/solver.hpp"
#include "test/solve/support/reference.hpp"

namespace sinr {
namespace {

class ListSource : public ColumnSource {
 public:
  PricingAnswer price(const PricingRequest& request, const Stop& /*stop*/) override {
    ++scans;
    HeavyMatchings heavy(request);
    for (const Matching& matching : matchings) heavy.offer(matching);
    return heavy.answer(complete);
  }

  std::vector<Matching> matchings;
  bool complete = true;
  int scans = 0;
};

class SolverWithSource : public testing::Test {
 protected:
  SolverWithSource() { source_.matchings = plain_matchings(loads_); }

  Result solve() { return Solver(loads_, &source_).solve(demands_, {}); }

  const LoadTable loads_{mycielski_network(4)};
  const std::vector<Demand> demands_ = std::vector<Demand>(loads_.size(), 1);
  ListSource source_;
};

TEST_F(SolverWithSource, ScansItOnce) {
  const Result result = solve();
  EXPECT_TRUE(result.optimal());
  EXPECT_EQ(result.fractional.lower_bound, mpq_class(29, 10));
  EXPECT_EQ(source_.scans, 1);
}

TEST_F(SolverWithSource, CallsNothingOptimalWithoutItsBound) {
  source_.complete = false;
  const Result result = solve();
  expect_valid_result(result, loads_);
  EXPECT_FALSE(result.fractional.optimal());
  EXPECT_FALSE(result.integer->optimal());
}

TEST_F(SolverWithSource, RefusesAMatchingThatIsNotFeasible) {
  source_.matchings.push_back({0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10});
  EXPECT_THROW(solve(), RunError);
  EXPECT_THROW(Solver(loads_).load_columns(source_.matchings), RunError);
}

TEST_F(SolverWithSource, SolvesOverLoadedColumns) {
  Solver solver(loads_);
  solver.load_columns(source_.matchings);
  for (const std::vector<Demand>& demands : {demands_, seeded_demands(loads_.size(), 4, 1)}) {
    const Result result = solver.solve(demands, {});
    expect_valid_result(result, loads_);
    EXPECT_TRUE(result.optimal());
    EXPECT_EQ(result.integer->frame.slots, full_matrix_values(loads_, demands).integer);
  }
}

}  // namespace
}  // namespace sinr
