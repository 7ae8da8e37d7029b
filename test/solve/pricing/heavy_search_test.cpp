#include "solve/pricing/heavy_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "solve/lp/certificate.hpp"
#include "solve/pricing/search_order.hpp"
#include "test/solve/support/reference.hpp"
#include "test/support/wide_networks.hpp"

namespace sinr {
namespace {

std::vector<Bundle> single_bundles(std::size_t links) {
  std::vector<Bundle> bundles;
  for (ServiceIndex link = 0; link < links; ++link) bundles.push_back({{link}, 1});
  return bundles;
}

Weight heaviest_of(const std::vector<Matching>& matchings, std::span<const Weight> weights) {
  Weight heaviest = 0;
  for (const Matching& one : matchings) heaviest = std::max(heaviest, weight_of(one, weights));
  return heaviest;
}

// The search, answering as a store does. Each bundle has the number of its first link.
class DirectSource {
 public:
  explicit DirectSource(const BundleTable& table, std::size_t most_steps = SIZE_MAX)
      : table_(table), most_steps_(most_steps) {}

  PricingAnswer price(const PricingRequest& request, const Stop& stop) const {
    const HeavySearchResult found = search_heavy(table_, request, most_steps_, stop);
    PricingAnswer answer;
    for (const Column& column : found.heavy)
      answer.heavy.push_back(table_.matching_of(column.rows, column));
    if (!found.complete) return answer;
    answer.bound = request.threshold;
    for (BundleIndex row = 0; row < table_.size(); ++row)
      *answer.bound += request.weights[row] - found.weights[row];
    return answer;
  }

 private:
  const BundleTable& table_;
  std::size_t most_steps_;
};

// The source finds a matching just below the heaviest weight, and none at it.
void expect_sharp(const BundleTable& table, const std::vector<Weight>& weights, Weight heaviest) {
  DirectSource source(table);
  const PricingAnswer none = source.price({weights, heaviest}, {});
  EXPECT_TRUE(none.heavy.empty());
  EXPECT_EQ(none.bound, heaviest);
  const PricingAnswer one = source.price({weights, heaviest - 1}, {});
  EXPECT_EQ(heaviest_of(one.heavy, weights), heaviest);
  EXPECT_GE(one.bound, heaviest);
}

TEST(HeavySearch, AgreesWithTheListOfAllMatchings) {
  for (std::uint32_t seed = 1; seed <= 20; ++seed) {
    const LoadTable loads(network_with_links(seed % 5 < 2 ? 70 : 24, seed));
    const Services services(loads);
    const BundleTable table(services, single_bundles(loads.size()));
    const std::vector<Matching> all = plain_matchings(loads);
    for (const Weight most : {3, 1000}) {
      const std::vector<Weight> weights = seeded_demands(loads.size(), most, seed);
      const Weight heaviest = heaviest_of(all, weights);
      expect_sharp(table, weights, heaviest);

      const HeavySearchResult found = search_heavy(table, {weights, heaviest / 2}, 1'000'000, {});
      EXPECT_TRUE(found.complete);
      EXPECT_LE(heaviest_of(all, found.weights), heaviest / 2);
      for (const Column& column : found.heavy) {
        EXPECT_TRUE(loads.feasible(table.matching_of(column.rows, column)));
      }
    }
  }
}

TEST(HeavySearch, KeepsBundlesWholeAndApart) {
  for (std::uint32_t seed = 2; seed <= 30; ++seed) {
    const LoadTable loads(network_with_links(20, seed));
    std::vector<Matching> all = plain_matchings(loads);
    const Matching largest = std::ranges::max(all, {}, &Matching::size);
    if (largest.size() < 4) continue;
    std::vector<Bundle> bundles = single_bundles(loads.size());
    bundles[largest[0]].services = {largest[0].number(), largest[1].number()};
    bundles[largest[2]].apart = {largest[3].number()};
    bundles[largest[3]].apart = {largest[2].number()};
    std::vector<Weight> weights = seeded_demands(loads.size(), 100, seed);
    weights[largest[1]] = 0;
    for (const int place : {0, 2, 3}) weights[largest[place]] += 100;
    std::erase_if(all, [&](const Matching& matching) {
      const auto has = [&](int place) { return std::ranges::count(matching, largest[place]) > 0; };
      return has(0) != has(1) || (has(2) && has(3));
    });
    const Services services(loads);
    expect_sharp(BundleTable(services, bundles), weights, heaviest_of(all, weights));
  }
}

TEST(HeavySearch, JudgesWeightsTooFineFor64BitsExactly) {
  const LoadTable loads(conflict_network(3, {}));
  const Services services(loads);
  const BundleTable table(services, single_bundles(3));
  const mpz_class third = (mpz_class(1) << 100) + 1;
  for (const int excess : {0, 1}) {
    const Certificate certificate{{third, third, third + excess}, 3 * third};
    const PricingAnswer answer = DirectSource(table).price(request_to_refute(certificate, 1), {});
    EXPECT_EQ(answer.heavy.size(), excess);
    EXPECT_TRUE(answer.bound);
  }
}

TEST(HeavySearch, GivesNoBoundWhenCutShort) {
  const LoadTable loads(mycielski_network(5));
  const Services services(loads);
  const BundleTable table(services, single_bundles(loads.size()));
  EXPECT_FALSE(DirectSource(table, 2).price({std::vector<Weight>(loads.size(), 1), 5}, {}).bound);
}

TEST(HeavySearch, IsSharpOnWideNetworksAlsoWhenDealtOut) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    const LoadTable loads(clustered_network(seed));
    const Services services(loads);
    const BundleTable table(services, single_bundles(loads.size()));
    const std::vector<Weight> weights = weights_of_clusters(loads, seed);
    ASSERT_TRUE(search_order(table, weights).wide);
    const Weight heaviest = heaviest_of_clusters(loads, weights);
    EXPECT_TRUE(search_heavy(table, {weights, heaviest}, SIZE_MAX, {}).heavy.empty());
    EXPECT_FALSE(search_heavy(table, {weights, heaviest - 1}, SIZE_MAX, {}).heavy.empty());

    const PricingRequest low{weights, heaviest - heaviest / 20};
    const auto dealt = search_heavy(table, low, SIZE_MAX, {}, {.hands = 3, .threads = 2});
    EXPECT_TRUE(dealt.complete);
    EXPECT_LE(heaviest_of_clusters(loads, dealt.weights), low.threshold);
    EXPECT_EQ(search_heavy(table, low, SIZE_MAX, {}, {.hands = 3}).weights, dealt.weights);
    EXPECT_FALSE(search_heavy(table, low, SIZE_MAX, {}, {.haste = 0.1}).complete);
  }
}

}  // namespace
}  // namespace sinr
