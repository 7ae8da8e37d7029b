#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "solve/fractional/clique.hpp"
#include "solve/frames/first_fit.hpp"
#include "solve/frames/slot_search.hpp"
#include "test/support/wide_networks.hpp"

namespace sinr {
namespace {

// Its bounds are never below the loads, and the others are the loads.
void expect_same_loads(const Slot& sparse, const Slot& full, unsigned halves) {
  for (std::size_t place = 0; place < sparse.members().size(); ++place) {
    const auto twin = std::ranges::find(full.members(), sparse.members()[place]);
    ASSERT_NE(twin, full.members().end());
    for (unsigned half = 0; half < halves; ++half) {
      const Load exact = full.borne(half)[twin - full.members().begin()];
      ASSERT_GE(sparse.borne(half)[place], exact);
      ASSERT_LE(sparse.borne(half)[place], place < sparse.exactly_loaded() ? exact : kCapacity);
    }
  }
}

TEST(SparseSlot, FollowsTheExactRuleThroughEvictions) {
  for (const std::uint32_t mix : {0, 3}) {
    const Network network = thin_network(mix == 0 ? 5000 : 3500, mix);
    const LoadTable full_loads(network, 1, LoadTable::Form::full);
    const LoadTable sparse_loads(network, 1, LoadTable::Form::sparse);
    Slot full(full_loads);
    Slot sparse(sparse_loads);
    Eviction eviction(sparse_loads);
    const std::vector<Weight> weights(full_loads.size(), 1);
    std::minstd_rand random(mix + 1);
    std::size_t refused_by_loads = 0;
    for (int move = 0; move < 2500; ++move) {
      const TransmissionIndex sent = random() % full_loads.size();
      ASSERT_EQ(sparse.fits(sent), full.fits(sent));
      refused_by_loads += sparse.crowded() && !full.conflicts_with(sent) && !full.bears(sent);
      if (!full.fits(sent)) {
        if (move % 4 != 0) continue;
        ASSERT_TRUE(eviction.plan(sparse, sent, weights, 1000));
        for (const TransmissionIndex gone : eviction.leaving()) {
          sparse.remove(gone);
          full.remove(gone);
        }
        ASSERT_TRUE(full.fits(sent));
      }
      sparse.add(sent);
      full.add(sent);
    }
    expect_same_loads(sparse, full, full_loads.halves());
    EXPECT_GT(refused_by_loads, 20);
    EXPECT_LT(sparse.exactly_loaded(), sparse.members().size() / 2);
  }
}

TEST(SparseSlot, LetsTheSlotSearchReachTheCliqueOfAThinNetwork) {
  const Network network = thin_network(9000, 0);
  const LoadTable loads(network, 1, LoadTable::Form::sparse);
  Context context(loads);
  const Instance instance(context, network.demands());
  const std::vector<ServiceIndex> clique = heavy_clique(instance, {});
  for (const ServiceIndex link : clique) {
    for (const ServiceIndex other : clique)
      EXPECT_TRUE(loads.conflict(link.number(), other.number()));
  }
  // Backwards, first fit wastes slots.
  Frame start;
  std::vector<Slot> slots;
  for (auto link = instance.wanted().rbegin(); link != instance.wanted().rend(); ++link) {
    const auto fits = [&](const Slot& slot) { return slot.fits(link->number()); };
    const auto found = std::ranges::find_if(slots, fits);
    (found == slots.end() ? slots.emplace_back(loads) : *found).add(link->number());
  }
  for (const Slot& slot : slots) start.append(slot.matching(), 1);
  ASSERT_GT(start.slots, clique.size());

  SlotSearch search(context.services, start);
  Budget budget({}, 1e6);
  search.run(clique.size(), 10, budget);
  EXPECT_EQ(search.best().slots, clique.size());
  for (const ScheduleEntry& entry : search.best().schedule) {
    EXPECT_TRUE(loads.feasible(entry.matching));
  }
  EXPECT_EQ(instance.lacking_slots(search.best()), std::vector<mpz_class>(loads.size()));
}

}  // namespace
}  // namespace sinr
