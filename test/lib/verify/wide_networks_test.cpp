#include "test/support/wide_networks.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "lib/verify/certificate_search.hpp"

namespace sinr {
namespace {

TEST(WideCertificates, AreJudgedAsByBruteForceOnEitherSideOfOne) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    const Network network = clustered_network(seed);
    const Physics physics(network);
    const LoadTable loads(network);
    const std::vector<std::int64_t> weights = weights_of_clusters(loads, seed);
    const std::int64_t heaviest = heaviest_of_clusters(loads, weights);
    for (const bool valid : {true, false}) {
      std::vector<WeightedTransmission> items;
      for (LinkIndex link = 0; link < weights.size(); ++link) {
        items.push_back({{link}, mpq_class(weights[link]) / (heaviest - (valid ? 0 : 1))});
      }
      ASSERT_TRUE(valid || WeightedTransmissions(physics, items, {}).wide);
      EXPECT_EQ(search_transmissions(physics, items, {}).too_heavy.has_value(), !valid) << seed;
    }
  }
}

TEST(LargeSlots, FailWhereTheLoadTableSays) {
  for (const std::uint32_t mix : {0, 11}) {
    const Network network = thin_network(mix == 0 ? 2600 : 2000, mix);
    const Physics physics(network);
    const LoadTable loads(network);
    Matching order(loads.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::shuffle(order, std::minstd_rand(1));
    Matching slot;
    std::size_t clashes = 0;
    std::size_t overloads = 0;
    for (const TransmissionIndex next : order) {
      const bool conflicts = std::ranges::any_of(
          slot, [&](TransmissionIndex member) { return loads.conflict(next, member); });
      slot.push_back(next);
      if (!conflicts && loads.feasible(slot)) continue;
      if (slot.size() > 128 && (!conflicts || clashes < 20)) {
        ++(conflicts ? clashes : overloads);
        EXPECT_FALSE(physics.feasible(transmissions_of(network, slot)));
      }
      slot.pop_back();
    }
    EXPECT_TRUE(physics.feasible(transmissions_of(network, slot)));
    EXPECT_GT(std::min(clashes, overloads), 2);
  }
}

TEST(LargeSlots, FailOnAListedConflict) {
  const Network network = conflict_network(200, {{199, 7}});
  std::vector<Transmission> slot;
  for (LinkIndex link = 0; link < 199; ++link) slot.push_back({link});
  EXPECT_TRUE(Physics(network).feasible(slot));
  slot.push_back({199});
  EXPECT_FALSE(Physics(network).feasible(slot));
}

}  // namespace
}  // namespace sinr
