#include "solve/search/branching.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace sinr {
namespace {

constexpr double kLeastWeight = 0.05;

bool holds_all(std::span<const BundleIndex> column, std::span<const BundleIndex> bundles) {
  return std::ranges::all_of(
      bundles, [&](BundleIndex bundle) { return std::ranges::binary_search(column, bundle); });
}

Matching without(std::span<const BundleIndex> column, std::span<const BundleIndex> bundles) {
  Matching rest;
  std::ranges::set_difference(column, bundles, std::back_inserter(rest));
  return rest;
}

// Adds a bundle that takes over the links and duties of `origins`, and some of their demand.
void split_off(Relaxation& relaxation, const Matching& origins, Demand demand) {
  std::vector<Bundle> bundles = relaxation.bundles();
  const auto index = static_cast<BundleIndex>(bundles.size());
  Bundle heir{{}, demand};
  for (const BundleIndex origin : origins) {
    Bundle& bundle = bundles[origin];
    bundle.demand -= demand;
    heir.links.insert(heir.links.end(), bundle.links.begin(), bundle.links.end());
    heir.apart.insert(heir.apart.end(), bundle.apart.begin(), bundle.apart.end());
  }
  for (const BundleIndex other : heir.apart) bundles[other].apart.push_back(index);
  std::ranges::sort(heir.links);
  bundles.push_back(std::move(heir));
  relaxation.restate(std::move(bundles), [&](std::span<const BundleIndex> column) {
    std::vector<Matching> variants;
    if (!holds_all(column, origins)) return variants;
    variants.emplace_back(without(column, origins)).push_back(index);
    return variants;
  });
}

}  // namespace

std::vector<Branching> open_branchings(const Frame& frame, const Master& master) {
  struct Sharing {
    mpz_class slots;
    bool open = false;
  };
  std::map<std::pair<BundleIndex, BundleIndex>, Sharing> pairs;
  for (const auto& [bundles, slots] : frame.schedule) {
    const bool fractional = slots % frame.repeats != 0;
    for (std::size_t second = 1; second < bundles.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        Sharing& sharing = pairs[{bundles[first], bundles[second]}];
        sharing.slots += slots;
        sharing.open |= fractional;
      }
    }
  }
  // With demands, every pair may share a whole number of slots in a frame that is not whole. Such
  // a pair scores 0, but joining it still brings the search nearer to its end.
  std::vector<std::pair<double, Branching>> scored;
  for (const auto& [pair, sharing] : pairs) {
    if (!sharing.open) continue;
    const mpz_class shared = (sharing.slots + frame.repeats - 1) / frame.repeats;
    const double part = mpq_class(mpq_class(sharing.slots % frame.repeats) / frame.repeats).get_d();
    const double weight =
        (master.dual(pair.first) + kLeastWeight) * (master.dual(pair.second) + kLeastWeight);
    scored.emplace_back(std::sqrt(part * (1 - part)) * weight,
                        Branching{pair.first, pair.second, shared.get_si()});
  }
  std::ranges::stable_sort(scored, std::greater(), &std::pair<double, Branching>::first);
  std::vector<Branching> branchings;
  branchings.reserve(scored.size());
  for (const auto& [score, branching] : scored) branchings.push_back(branching);
  return branchings;
}

void join(Relaxation& relaxation, const Branching& branching) {
  split_off(relaxation, {branching.first, branching.second}, branching.slots);
}

void separate(Relaxation& relaxation, const Branching& branching) {
  const Matching pair{branching.first, branching.second};
  if (branching.slots > 1) split_off(relaxation, {branching.first}, branching.slots - 1);
  std::vector<Bundle> bundles = relaxation.bundles();
  bundles[branching.first].apart.push_back(branching.second);
  bundles[branching.second].apart.push_back(branching.first);
  relaxation.restate(std::move(bundles), [&](std::span<const BundleIndex> column) {
    std::vector<Matching> variants;
    if (!holds_all(column, pair)) return variants;
    for (const BundleIndex& left_out : pair) variants.push_back(without(column, {&left_out, 1}));
    return variants;
  });
}

}  // namespace sinr
