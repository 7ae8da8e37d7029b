#include "solve/fractional/regions.hpp"

#include <algorithm>
#include <cmath>

#include "solve/base/tuning.hpp"

namespace sinr {

std::vector<ServiceIndex> surroundings(const Instance& instance,
                                       std::span<const ServiceIndex> centre, std::size_t count) {
  const LoadTable& loads = instance.loads();
  const auto way = [&](ServiceIndex service) { return instance.services().ways(service).front(); };
  std::vector<double> closeness(instance.services().size());
  std::vector<ServiceIndex> nearest = instance.wanted();
  for (const ServiceIndex inner : centre) {
    for (const ServiceIndex other : nearest) {
      const Load both = loads.load(way(inner), way(other)) + loads.load(way(other), way(inner));
      closeness[other] += static_cast<double>(
          loads.conflict(way(inner), way(other)) ? kCapacity : std::min(both, kCapacity));
    }
  }
  std::ranges::stable_sort(nearest, std::greater(),
                           [&](ServiceIndex service) { return closeness[service]; });
  nearest.resize(std::min(nearest.size(), count));
  return nearest;
}

// A link that fits into most matchings nearly doubles their number, while one of a dense cluster
// adds few. Random maximal matchings tell them apart.
std::vector<ServiceIndex> by_worth(const ProximalLp& lp, std::minstd_rand& random) {
  const BundleTable& table = lp.table();
  std::vector<BundleTable::Part> weighted = table.leaders_of(lp.weights());
  std::vector<double> uses(table.size(), static_cast<double>(kTuning.sampled_matchings) / 100);
  for (std::size_t sample = 0; sample < kTuning.sampled_matchings; ++sample) {
    std::ranges::shuffle(weighted, random);
    Slot slot(table.parts());
    for (const BundleTable::Part part : weighted) {
      if (table.try_add(slot, part)) ++uses[table.owner(part)];
    }
  }
  std::vector<ServiceIndex> ranked = lp.services();
  std::ranges::stable_sort(ranked, std::greater(), [&](ServiceIndex service) {
    const BundleIndex row = *table.bundle_of(service);
    return lp.mean_duals()[row] / std::sqrt(uses[row]);
  });
  return ranked;
}

std::vector<std::vector<Weight>> split_weights(const BundleTable& table,
                                               std::span<const Weight> weights) {
  std::vector<BundleTable::Part> left = table.leaders_of(weights);
  std::vector<std::vector<Weight>> parts;
  while (!left.empty()) {
    std::vector<Weight>& part = parts.emplace_back(weights.size());
    for (Matching reached = {left.back()}; !reached.empty();) {
      const std::span<const Word> conflicts = table.conflicts(reached.back());
      reached.pop_back();
      std::erase_if(left, [&](BundleTable::Part other) {
        if (!has_bit(conflicts, other)) return false;
        part[table.owner(other)] = weights[table.owner(other)];
        reached.push_back(other);
        return true;
      });
    }
  }
  return parts;
}

}  // namespace sinr
