// The LP of these networks is too weak to settle them, so a wrong branching gives a wrong answer.

#include "solve/integer/branch_and_price.hpp"

#include <gtest/gtest.h>

#include <set>

#include "solve/base/tuning.hpp"
#include "solve/solver.hpp"
#include "test/solve/support/hard_instances.hpp"
#include "test/solve/support/listed_source.hpp"
#include "test/solve/support/reference.hpp"

namespace sinr {
namespace {

Relaxation root_of(Context& context, const std::vector<Demand>& demands) {
  std::vector<Bundle> bundles;
  for (ServiceIndex link = 0; link < demands.size(); ++link)
    bundles.push_back({{link}, demands[link]});
  Relaxation root(context);
  root.add_bundles(bundles);
  return root;
}

std::optional<Frame> frame_within(const Relaxation& root, long slots) {
  BranchAndPrice search(root, slots);
  Budget unlimited({});
  std::optional<Frame> frame = search.run(unlimited);
  EXPECT_NE(frame.has_value(), search.refuted());
  return frame;
}

TEST(BranchAndPrice, AgreesWithBruteForceWhereItMustBranch) {
  int above_the_lp = 0;
  Statistics total;
  for (std::uint32_t seed = 1; seed <= 24; ++seed) {
    SCOPED_TRACE(seed);
    const Network network = hard_network(seed);
    const LoadTable loads(network);
    const long slots = brute_force_slots(loads, network.demands());
    ListedSource store(loads);
    store.most_offered = 1;
    Context context(loads);
    context.store_alone = seed % 3 == 0;
    context.store = context.store_alone ? &store : nullptr;
    const Relaxation root = root_of(context, network.demands());
    EXPECT_FALSE(frame_within(root, slots - 1));
    above_the_lp += static_cast<int>(context.statistics.ryan_foster_branchings > 0);
    const std::optional<Frame> frame = frame_within(root, slots);
    ASSERT_TRUE(frame);
    expect_valid_frame(*frame, loads, network.demands());
    total.ryan_foster_branchings += context.statistics.ryan_foster_branchings;
    total.store_passes += store.passes_with_items;
    total.slots_fixed += context.statistics.slots_fixed;
    total.cuts += context.statistics.cuts;
  }
  EXPECT_GE(above_the_lp, 10);
  EXPECT_GE(total.ryan_foster_branchings, 30);
  EXPECT_GT(total.store_passes, 50);
  EXPECT_GT(total.slots_fixed, 0);
  EXPECT_GT(total.cuts, 0);
}

// Whether the frame's slots can be shared out among the bundles as their rules demand.
bool keeps_the_rules(const Relaxation& node, const std::vector<Matching>& slots,
                     std::vector<Demand> lacking, std::size_t slot = 0, Bundles chosen = {}) {
  if (slot == slots.size())
    return std::ranges::all_of(lacking, [](Demand left) { return left <= 0; });
  if (keeps_the_rules(node, slots, lacking, slot + 1)) return true;
  for (BundleIndex row = chosen.empty() ? 0 : chosen.back() + 1; row < lacking.size(); ++row) {
    Bundles more = chosen;
    more.push_back(row);
    if (lacking[row] <= 0 || !node.table().keeps_apart(more)) continue;
    if (!std::ranges::includes(slots[slot], node.table().matching_of(more, {}))) continue;
    std::vector<Demand> less = lacking;
    --less[row];
    if (keeps_the_rules(node, slots, less, slot, more)) return true;
  }
  return false;
}

TEST(Branching, EachFrameKeepsTheRulesOfExactlyOneAnswer) {
  const LoadTable loads(conflict_network(2, {}));
  Context context(loads);
  const Relaxation root = root_of(context, {3, 3});
  for (Demand least = 1; least <= 3; ++least) {
    for (Demand shared = 0; shared <= 3; ++shared) {
      std::vector<Matching> slots(shared, {0, 1});
      for (Demand alone = shared; alone < 3; ++alone) slots.insert(slots.end(), {{0}, {1}});
      for (const auto answer : {answer_yes, answer_no}) {
        Relaxation child = root;
        answer(child, {0, 1, least});
        std::vector<Demand> demands;
        for (BundleIndex row = 0; row < child.bundles().size(); ++row)
          demands.push_back(child.master().demand(row));
        EXPECT_EQ(keeps_the_rules(child, slots, demands),
                  (shared >= least) == (answer == answer_yes))
            << shared << " shared slots, asked for " << least;
      }
    }
  }
}

TEST(BranchAndPrice, SplitsDemandsWhereTheyAreAboveOne) {
  const LoadTable loads(petersen_network());
  Context context(loads);
  const Relaxation root = root_of(context, std::vector<Demand>(loads.size(), 5));
  EXPECT_FALSE(frame_within(root, 15));
  EXPECT_TRUE(frame_within(root, 16));
  EXPECT_GT(context.statistics.demand_splits, 0);
}

// Mycielski's graph of 23 vertices needs five colours, and a tree that is large enough for lanes.
TEST(BranchAndPrice, ThreadsChangeNothingButTheTime) {
  constexpr std::uint64_t kNodes = kTuning.fewest_lanes * kTuning.nodes_for_a_lane + 1;
  const LoadTable loads(mycielski_network(5));
  const auto search_on = [&](unsigned threads) {
    Context context(loads);
    context.threads = threads;
    BranchAndPrice search(root_of(context, std::vector<Demand>(loads.size(), 1)), 4);
    while (context.statistics.branch_and_price_nodes < kNodes && !search.refuted()) {
      Budget turn({}, 1);
      EXPECT_FALSE(search.run(turn));
    }
    EXPECT_GT(context.statistics.branch_and_price_nodes, kNodes) << "the last turn was of lanes";
    return std::pair(context.statistics.simplex_pivots, search.progress());
  };
  EXPECT_EQ(search_on(1), search_on(3));
}

TEST(BranchAndPrice, GoesOnWithBundlesThatItsListsLack) {
  std::uint64_t lists = 0;
  for (std::uint32_t seed = 1; seed <= 12; ++seed) {
    SCOPED_TRACE(seed);
    const Network network = hard_network(seed);
    const LoadTable loads(network);
    const std::vector<Demand> demands = network.demands();
    const long slots = Solver(loads).solve(demands, {}).integer->frame.slots.get_si();
    for (const long target : {slots - 1, slots}) {
      Context context(loads);
      Relaxation root = root_of(context, {demands.begin(), demands.end() - 1});
      BranchAndPrice search(root, target);
      Budget unlimited({});
      if (search.run(unlimited)) lists += context.statistics.slot_lists;
      root.add_bundles(std::vector<Bundle>{{{demands.size() - 1}, demands.back()}});
      search.catch_up_with(root);
      const std::optional<Frame> frame = search.run(unlimited);
      ASSERT_EQ(frame.has_value(), target == slots);
      if (frame) expect_valid_frame(*frame, loads, demands);
    }
  }
  EXPECT_GT(lists, 0);
}

// The stop comes from within the store's nth pass, so that it lands deep inside the search.
TEST(BranchAndPrice, AStopIsNeverTakenForARefutation) {
  std::set<std::pair<std::uint32_t, std::uint64_t>> places;
  for (const std::uint32_t seed : {1, 2, 3, 4}) {
    const Network network = hard_network(seed);
    const LoadTable loads(network);
    const long slots = brute_force_slots(loads, network.demands());
    for (const long target : {slots, slots - 1}) {
      for (std::size_t passes = 1; passes < 400; passes += 1 + passes / 4) {
        ListedSource store(loads);
        store.most_offered = 1;
        store.passes_before_stop = passes;
        Context context(loads);
        context.store = &store;
        context.store_alone = true;
        BranchAndPrice search(root_of(context, network.demands()), target);
        Budget stoppable{Stop(&store.stopped)};
        if (search.run(stoppable) || !store.stopped) break;
        ASSERT_FALSE(search.refuted()) << "seed " << seed << ", pass " << passes;
        places.emplace(seed, context.statistics.lp_solves);
        Budget unlimited({});
        EXPECT_EQ(search.run(unlimited).has_value(), target == slots);
      }
    }
  }
  EXPECT_GE(places.size(), 30);
}

}  // namespace
}  // namespace sinr
