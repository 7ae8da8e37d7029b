#include "enum/network/sparse_loads.hpp"

#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "enum/base/error.hpp"
#include "enum/search/matchings.hpp"
#include "test/support/wide_networks.hpp"

namespace sinr {
namespace {

using TableForm = LoadTable::Form;

TEST(SparseLoads, GiveTheLoadsAndConflictsOfTheFullTable) {
  for (const std::uint32_t mix : {0, 3, 4, 10}) {
    const Network network = thin_network(700, mix);
    const LoadTable full(network, 1, TableForm::full);
    const LoadTable sparse(network, 1, TableForm::sparse);
    ASSERT_TRUE(sparse.sparse() && !full.sparse());
    std::size_t differences = 0;
    for (TransmissionIndex from = 0; from < full.size(); ++from) {
      differences += !std::ranges::equal(sparse.conflicts(from), full.conflicts(from));
      for (std::size_t on = 0; on < full.halves() * full.size(); ++on) {
        differences +=
            sparse.load(from, on % full.size(), on / full.size()) != full.loads_from(from)[on];
      }
    }
    EXPECT_EQ(differences, 0) << "mix " << mix;
  }
}

TEST(SparseLoads, BoundWhatAllFarSendersAddUpTo) {
  for (const std::uint32_t mix : {0, 10}) {
    const LoadTable loads(thin_network(3200, mix), 2, TableForm::sparse);
    const SparseLoads& sparse = loads.sparse_loads(loads.halves() - 1);
    std::size_t bounded = 0;
    for (TransmissionIndex on = 0; on < loads.size(); ++on) {
      if (!sparse.far_bound(on)) continue;
      ++bounded;
      Load far = 0;
      for (TransmissionIndex from = 0; from < loads.size(); ++from) far += sparse.load(from, on);
      for (const NearLoad& near : sparse.near_on(on)) far -= near.load;
      EXPECT_LE(far, *sparse.far_bound(on));
      EXPECT_GE(8 * far, *sparse.far_bound(on));
    }
    EXPECT_GT(bounded, loads.size() * 3 / 4);
  }
}

TEST(SparseLoads, JudgeSlotsThatAreFullToTheBrimAsTheFullTableDoes) {
  const Network network = thin_network(1500, 3);
  const LoadTable full(network, 1, TableForm::full);
  const LoadTable sparse(network, 1, TableForm::sparse);
  Matching order(full.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, std::minstd_rand(1));
  Matching slot;
  std::size_t refused_by_loads = 0;
  for (const TransmissionIndex next : order) {
    const bool conflicts = std::ranges::any_of(
        slot, [&](TransmissionIndex member) { return full.conflict(next, member); });
    slot.push_back(next);
    const bool feasible = !conflicts && full.feasible(slot);
    ASSERT_EQ(sparse.feasible(slot), feasible);
    refused_by_loads += !feasible && !conflicts;
    if (!feasible) slot.pop_back();
  }
  EXPECT_GT(refused_by_loads, 5);
}

TEST(SparseLoads, CountTheSameMatchings) {
  const Network network = published_network(30, 2000, 1, Direction::both);
  EXPECT_EQ(count_matchings(LoadTable(network, 1, TableForm::sparse)).matchings,
            count_matchings(LoadTable(network)).matchings);
}

TEST(SparseLoads, AreChosenForLargeNetworksOnly) {
  EXPECT_FALSE(LoadTable(thin_network(1000, 0)).sparse());
  EXPECT_TRUE(LoadTable(thin_network(21'000, 0), 2).sparse());
}

TEST(SpatialIndex, LinksThePairsThatATestOfAllPairsDoes) {
  NetworkSpec spec = thin_network(500, 8).spec();
  spec.links.clear();
  spec.nodes[1].position.reset();
  spec.nodes[2].position = spec.nodes[4].position;
  spec.nodes[5].power_mw = 1e7;
  const Network unlinked(spec);
  std::vector<Link> expected;
  AdditiveRandom random(1);
  for (NodeIndex a = 0; a < spec.nodes.size(); ++a) {
    for (NodeIndex b = a + 1; b < spec.nodes.size(); ++b) {
      if (a == 1 || b == 1) continue;
      add_links_of_pair(expected, a, b, {unlinked.can_link(a, b), unlinked.can_link(b, a)},
                        Direction::mixed, random);
    }
  }
  random = AdditiveRandom(1);
  EXPECT_EQ(links_in_range(unlinked, Direction::mixed, random), expected);
  EXPECT_GT(expected.size(), 100);
}

TEST(SpatialIndex, TakesNoPointsOrManyInOnePlace) {
  EXPECT_TRUE(SpatialIndex({}).within({}, 1).empty());
  const SpatialIndex heap(std::vector<Position>(300, {1, 2, 3}));
  EXPECT_EQ(heap.within({1, 2, 0}, 3.1).size(), 300);
  EXPECT_TRUE(heap.within({1, 2, 0}, 2.9).empty());
  EXPECT_EQ(heap.nearest({}, 500).size(), 300);
}

}  // namespace
}  // namespace sinr
