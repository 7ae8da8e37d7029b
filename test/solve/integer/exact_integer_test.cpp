// The heuristics settle most small networks before an exact search starts, so these tests put the
// question to each exact search directly.

#include <gtest/gtest.h>
#include <pthread.h>

#include "solve/fractional/clique.hpp"
#include "solve/integer/branch_and_price.hpp"
#include "solve/integer/dsatur.hpp"
#include "test/solve/support/reference.hpp"

namespace sinr {
namespace {

std::optional<Frame> by_branching(const Instance& instance, long slots) {
  std::vector<Bundle> bundles;
  for (const ServiceIndex link : instance.wanted())
    bundles.push_back({{link}, instance.demands()[link]});
  Relaxation root(instance.context());
  root.add_bundles(bundles);
  BranchAndPrice search(root, slots);
  Budget unlimited({});
  std::optional<Frame> frame = search.run(unlimited);
  EXPECT_NE(frame.has_value(), search.refuted());
  return frame;
}

std::optional<Frame> by_backtracking(const Instance& instance, long slots) {
  Dsatur search(instance, 1, slots, heavy_clique(instance, {}));
  Budget unlimited({});
  std::optional<Frame> frame = search.run(unlimited, instance.context().statistics);
  EXPECT_NE(frame.has_value(), search.refuted());
  return frame;
}

template <class Search>
void expect_shortest(const Search& search, const Instance& instance, long slots) {
  EXPECT_FALSE(search(instance, slots - 1));
  const std::optional<Frame> frame = search(instance, slots);
  ASSERT_TRUE(frame);
  EXPECT_EQ(frame->slots, slots);
  expect_valid_frame(*frame, instance.loads(), instance.demands());
}

TEST(ExactInteger, BothSearchesAgreeWithTheFullMatrix) {
  for (std::uint32_t seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    const LoadTable loads(seed % 3 == 0 ? network_with_links(12, seed)
                                        : random_conflict_network(12, 50, seed));
    Context context(loads);
    const Instance instance(context, seeded_demands(loads.size(), 1 + seed % 3, seed));
    if (instance.wanted().size() < 4) continue;
    const long slots = full_matrix_values(loads, instance.demands()).integer;
    expect_shortest(by_branching, instance, slots);
    expect_shortest(by_backtracking, instance, slots);
  }
}

TEST(ExactInteger, BothSearchesRefuteWhatTheLpAllows) {
  for (const Network& network : {petersen_network(), mycielski_network(4)}) {
    const LoadTable loads(network);
    Context context(loads);
    const Instance instance(context, network.demands());
    expect_shortest(by_branching, instance, 4);
    expect_shortest(by_backtracking, instance, 4);
  }
}

TEST(ExactInteger, BranchingCopesWithDemandsAboveOne) {
  // Petersen's graph needs 3k slots for an even demand k, and one more for an odd one.
  const LoadTable loads(petersen_network());
  for (const Demand demand : {2, 3, 8, 999'999'999}) {
    Context context(loads);
    const Instance instance(context, std::vector<Demand>(loads.size(), demand));
    expect_shortest(by_branching, instance, 3 * demand + demand % 2);
  }
}

TEST(ExactInteger, BacktrackingLeavesOutTheLinksThatCannotMatter) {
  // A ring of five, a hub that conflicts with all of it, and a link that conflicts with one.
  std::vector<std::pair<LinkIndex, LinkIndex>> conflicts{{6, 0}};
  for (LinkIndex link = 0; link < 5; ++link) {
    conflicts.emplace_back(link, (link + 1) % 5);
    conflicts.emplace_back(link, 5);
  }
  const LoadTable loads(conflict_network(7, conflicts));
  Context context(loads);
  const Instance instance(context, std::vector<Demand>{1, 1, 1, 1, 1, 900, 901});
  const Reduction reduction(instance, 1, 902);
  EXPECT_EQ(reduction.kept().size(), 5);
  EXPECT_EQ(reduction.slots(), 2);
  expect_shortest(by_backtracking, instance, 903);
  EXPECT_LT(context.statistics.backtracking_nodes, 20);
}

TEST(ExactInteger, BacktrackingIsNoDeeperOnTheStackForLargeDemands) {
  // One level for each of 18,000 packets would overflow this stack.
  constexpr std::size_t kStackBytes = 512 << 10;
  const auto search = [](void*) -> void* {
    std::vector<std::pair<LinkIndex, LinkIndex>> ring;
    for (LinkIndex link = 0; link < 40; ++link) ring.emplace_back(link, (link + 1) % 40);
    const LoadTable loads(conflict_network(40, ring));
    Context context(loads);
    const Instance instance(context, std::vector<Demand>(loads.size(), 450));
    EXPECT_TRUE(by_backtracking(instance, 900));
    EXPECT_GT(context.statistics.backtracking_nodes, 17'000);
    return nullptr;
  };
  pthread_attr_t small_stack;
  pthread_attr_init(&small_stack);
  pthread_attr_setstacksize(&small_stack, kStackBytes);
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &small_stack, search, nullptr), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&small_stack);
}

}  // namespace
}  // namespace sinr
