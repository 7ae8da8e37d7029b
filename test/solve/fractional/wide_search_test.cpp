#include "solve/fractional/wide_search.hpp"

#include <gtest/gtest.h>

#include "solve/fractional/regions.hpp"
#include "solve/frames/first_fit.hpp"
#include "solve/solver.hpp"
#include "test/solve/support/reference.hpp"
#include "test/support/wide_networks.hpp"

namespace sinr {
namespace {

struct Prepared {
  Prepared(const Network& network, std::vector<Demand> wanted,
           LoadTable::Form form = LoadTable::Form::full)
      : loads(network, 1, form),
        demands(std::move(wanted)),
        context(loads),
        instance(context, demands),
        first(complete_frame(instance, {}, {}).frame) {}

  LoadTable loads;
  std::vector<Demand> demands;
  Context context;
  Instance instance;
  Frame first;
};

double exact_value(const Prepared& prepared) {
  const Result result = Solver(prepared.loads).solve(prepared.demands, {.fractional_only = true});
  EXPECT_TRUE(result.fractional.optimal());
  return mpq_class(result.fractional.lower_bound - prepared.instance.set_aside().slots).get_d();
}

TEST(ProximalLp, ComesCloseToTheOptimumFromBothSides) {
  for (const Demand most : {1, 1000}) {
    const Network network = published_network(60, 4000, 4);
    const Prepared prepared(
        network, most == 1 ? network.demands() : seeded_demands(network.links().size(), most, 1));
    const double optimum = exact_value(prepared);
    ASSERT_GT(prepared.first.value(), 1.02 * optimum);
    ProximalLp lp(prepared.instance, prepared.instance.wanted(), prepared.first);
    Budget budget({});
    for (int round = 0; round < 12; ++round) lp.improve(budget);
    lp.settle(budget);
    EXPECT_NEAR(lp.value(), optimum, 0.004 * optimum);
    const Frame frame = complete_frame(prepared.instance, lp.frame(5040), {}).frame;
    expect_valid_frame(prepared.instance.restored(frame), prepared.loads, prepared.demands);
    EXPECT_LT(frame.value(), 1.004 * optimum);
  }
}

TEST(Regions, WeightsAreSplitWhereNoConflictJoinsThem) {
  const LoadTable loads(conflict_network(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}}));
  const Services services(loads);
  std::vector<Bundle> bundles;
  for (ServiceIndex link = 0; link < 5; ++link) bundles.push_back({{link}});
  const BundleTable table(services, bundles);
  using Parts = std::vector<std::vector<Weight>>;
  EXPECT_EQ(split_weights(table, std::vector<Weight>{1, 2, 0, 3, 4}),
            (Parts{{0, 0, 0, 3, 4}, {1, 2, 0, 0, 0}}));
  EXPECT_EQ(split_weights(table, std::vector<Weight>{1, 2, 9, 3, 4}), (Parts{{1, 2, 9, 3, 4}}));
}

// Each certificate on the way holds for all matchings. Returns the last bound.
mpq_class raised_to_the_end(WideSearch& search, const Prepared& prepared) {
  mpq_class bound = 0;
  Budget budget({});
  while (!search.exhausted()) {
    const std::optional<Certificate> proven = search.raise_bound(bound, 2, budget);
    if (!proven) continue;
    const PricingRequest request = request_to_refute(*proven, 1);
    const Weight rounding = request.exact_weights.empty() ? 0 : 4;
    EXPECT_LE(heaviest_of_clusters(prepared.loads, request.weights), request.threshold + rounding);
    EXPECT_GT(bound_of(*proven, prepared.demands), bound);
    bound = bound_of(*proven, prepared.demands);
  }
  return bound;
}

TEST(WideSearch, RegionsProveNearlyWhatItsFramesReach) {
  const Network network = clustered_network(1);
  const Prepared prepared(network, network.demands());
  WideSearch search(prepared.instance, prepared.first);
  std::optional<Frame> frame;
  for (const std::atomic<bool> needless = false; search.warming_up(); search.begin_turn()) {
    Budget budget({}, 50'000);
    frame = search.improve_frame(needless, budget);
  }
  ASSERT_TRUE(frame);
  expect_valid_frame(*frame, prepared.loads, prepared.demands);
  const mpq_class bound = raised_to_the_end(search, prepared);
  EXPECT_LE(bound, frame->value());
  EXPECT_GT(bound, 0.99 * frame->value().get_d());
  EXPECT_GT(prepared.context.statistics.exact_searches, 0);
}

TEST(WideSearch, ALargeNetworkGetsTheExactBoundOfARegionRoundItsClique) {
  const Network network = clustered_network(2);
  const Prepared prepared(network, network.demands(), LoadTable::Form::sparse);
  WideSearch search(prepared.instance, prepared.first);
  EXPECT_EQ(search.whole(), nullptr);
  EXPECT_DOUBLE_EQ(raised_to_the_end(search, prepared).get_d(),
                   exact_value(Prepared(network, network.demands())));
}

TEST(WideSearch, SuitsOnlyLargeMatchingsWithLoads) {
  const auto suits = [](const Network& network, double work) {
    const Prepared prepared(network, network.demands());
    return WideSearch::suits(prepared.instance, prepared.first, work);
  };
  EXPECT_TRUE(suits(generate_network({400, 8000}), 1e9));
  EXPECT_FALSE(suits(generate_network({400, 8000}), 0));
  EXPECT_FALSE(suits(generate_network({100, 1500}), 1e9));
  EXPECT_FALSE(suits(random_conflict_network(200, 5, 1), 1e9));
}

}  // namespace
}  // namespace sinr
