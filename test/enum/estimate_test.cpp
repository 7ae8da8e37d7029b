#include "enum/search/estimate.hpp"

#include <gtest/gtest.h>

#include "test/support/networks.hpp"

namespace sinr {
namespace {

// So long that the number of probes, and not the clock, ends the estimate.
constexpr double kAmpleSeconds = 1000;

TEST(Estimate, IsCloseAndKnowsItsError) {
  const LoadTable loads(published_network(30, 2000, 1));
  for (const auto& [maximal, truth] : {std::pair{false, 116.0}, std::pair{true, 46.0}}) {
    const Estimate estimate = estimate_matchings({loads, maximal}, kAmpleSeconds);
    EXPECT_NEAR(estimate.matchings, truth, 4 * estimate.standard_error);
    EXPECT_LT(estimate.standard_error, truth / 50);
    EXPECT_FALSE(estimate.at_least);
    EXPECT_FALSE(estimate.samples.empty());
  }
}

TEST(Estimate, GoesBeyondSixtyFourBits) {
  const Estimate estimate = estimate_matchings({LoadTable(conflict_network(70, {})), false}, 0);
  EXPECT_NEAR(estimate.matchings / 0x1p70, 1, 1e-9);
}

TEST(Estimate, SaysWhenItWasCutShort) {
  EXPECT_TRUE(estimate_matchings({LoadTable(conflict_network(200, {})), false}, 0).at_least);
}

}  // namespace
}  // namespace sinr
