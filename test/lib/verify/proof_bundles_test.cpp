#include "lib/verify/proof_bundles.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "test/support/radio_networks.hpp"
#include "test/support/scratch.hpp"

namespace sinr {
namespace {

// Bundles of one service and of two, some of them kept apart.
std::vector<ProofBundle> seeded_bundles(std::size_t services, std::mt19937& random) {
  std::vector<ProofBundle> bundles;
  for (std::size_t index = 0; index < 7; ++index) {
    ProofBundle& bundle = bundles.emplace_back(ProofBundle{{random() % services}, 1});
    if (index % 2 == 1) bundle.services.push_back(random() % services);
    if (index > 2 && random() % 2 == 0) bundle.apart.push_back(random() % index);
  }
  return bundles;
}

// By every way and channel of each service.
bool can_send(const ProofModel& model, std::span<const std::size_t> services,
              std::vector<Transmission> slot = {}) {
  if (!model.physics().feasible(slot)) return false;
  if (services.empty()) return true;
  slot.emplace_back();
  for (const Transmission& way : model.services()[services.front()].ways) {
    for (unsigned channel = 0; channel < model.physics().network().radio().channels; ++channel) {
      (slot.back() = way).channel = channel;
      if (can_send(model, services.subspan(1), slot)) return true;
    }
  }
  return false;
}

std::set<ProofSlot> plain_heavy_slots(const ProofModel& model, std::span<const ProofBundle> bundles,
                                      const ProofWeights& weights, const mpz_class& most) {
  std::set<ProofSlot> slots;
  for (Word chosen = 0; chosen < Word{1} << bundles.size(); ++chosen) {
    ProofSlot slot;
    std::vector<std::size_t> services;
    mpz_class weight = 0;
    bool apart = true;
    for_each_bit({&chosen, 1}, [&](std::size_t index) {
      slot.push_back(index);
      weight += weights.at(index);
      std::ranges::copy(bundles[index].services, std::back_inserter(services));
      for (const std::size_t other : bundles[index].apart) apart &= (chosen >> other & 1) == 0;
    });
    if (apart && weight > most && can_send(model, services)) slots.insert(slot);
  }
  return slots;
}

TEST(ProofBundles, TheSearchVisitsJustTheHeavySlotsUnderEveryRadio) {
  const Scratch scratch;
  std::size_t with_pairs = 0;
  for (std::uint32_t seed = 0; seed < 48; ++seed) {
    std::mt19937 random(seed);
    const Network network = network_with_radio(seed);
    const Physics physics(network);
    ProofReader nothing(scratch.write("empty", ""));
    const ProofModel model(physics, {}, nothing);
    const std::vector<ProofBundle> bundles = seeded_bundles(model.services().size(), random);
    ProofWeights weights;
    for (std::size_t index = 0; index < bundles.size(); ++index) weights[index] = 1 + random() % 9;
    const mpz_class most = 1 + random() % 12;
    std::set<ProofSlot> visited;
    visit_heavy_slots(model, bundles, weights, most, {.threads = 1 + seed % 2},
                      [&](const ProofSlot& slot, const mpz_class& /*weight*/) {
                        visited.insert(slot);
                        with_pairs += static_cast<std::size_t>(slot.size() > 1 && slot[0] % 2 == 1);
                        return true;
                      });
    EXPECT_EQ(visited, plain_heavy_slots(model, bundles, weights, most)) << seed;
  }
  EXPECT_GT(with_pairs, 10);
}

}  // namespace
}  // namespace sinr
