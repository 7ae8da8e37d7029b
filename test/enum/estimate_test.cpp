#include "enum/search/estimate.hpp"

#include <gtest/gtest.h>

#include <cmath>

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

// Six distant copies of a network have all combinations of its 116 matchings and the empty set.
TEST(Estimate, HoldsOnAWideNetwork) {
  const NetworkSpec one = published_network(30, 2000, 1).spec();
  NetworkSpec all = one;
  for (int copy = 1; copy < 6; ++copy) {
    const auto first = static_cast<NodeIndex>(all.nodes.size());
    for (const Node& node : one.nodes) {
      all.nodes.push_back({std::to_string(all.nodes.size()),
                           Position{node.position->x + 1e6 * copy, node.position->y, 0}});
    }
    for (const Link& link : one.links) {
      all.links.push_back({std::to_string(all.links.size()), first + link.from, first + link.to});
    }
  }
  const Estimate estimate = estimate_matchings({LoadTable(Network(all)), false}, kAmpleSeconds);
  EXPECT_NEAR(estimate.matchings / std::pow(117, 6), 1, 0.05);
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
