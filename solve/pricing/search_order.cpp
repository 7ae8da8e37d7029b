#include "solve/pricing/search_order.hpp"

#include <algorithm>
#include <cmath>

#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

bool are_far_apart(const BundleTable& table, const Matching& leaders) {
  if (leaders.size() < kTuning.fewest_wide_rows || table.parts().channels() > 1) return false;
  std::size_t loaded_pairs = 0;
  for (const TransmissionIndex one : leaders) {
    for (const TransmissionIndex other : leaders) {
      if (!has_bit(table.conflicts(one), other) && table.parts().load(one, other) > 0)
        ++loaded_pairs;
    }
  }
  return loaded_pairs * kTuning.pairs_per_loaded_pair > leaders.size() * leaders.size();
}

// Those that are light and rule out little come first, so that branches leave small subproblems.
void sort_by_rivalry(const BundleTable& table, std::span<const Weight> weights, Matching& order) {
  const LoadTable& parts = table.parts();
  std::vector<double> rivalry(parts.per_channel());
  for (const TransmissionIndex leader : order) {
    if (leader >= parts.per_channel()) continue;
    const std::span<const Word> conflicts = table.conflicts(leader);
    for (const TransmissionIndex other : order) {
      const Load load = has_bit(conflicts, other) ? kCapacity : parts.load(leader, other);
      rivalry[leader] +=
          static_cast<double>(load) * static_cast<double>(weights[table.owner(other)]);
    }
    rivalry[leader] *= std::sqrt(static_cast<double>(weights[table.owner(leader)]));
  }
  std::ranges::stable_sort(
      order, {}, [&](TransmissionIndex part) { return rivalry[parts.on_channel(part, 0)]; });
}

// Last comes the one that takes most weight away from the others, and so on among the rest. Loads
// count both ways, and by their cube root: cliques do not see them, so the bound is weakest while a
// link that they matter to is undecided. On wide networks this spares nine steps in ten, or more.
void sort_by_elimination(const BundleTable& table, std::span<const Weight> weights,
                         Matching& order) {
  std::vector<double> rivalry(table.parts().size());
  const auto share = [&](TransmissionIndex from, TransmissionIndex on) {
    return std::cbrt(static_cast<double>(table.parts().load(from, on)) / kCapacity);
  };
  const auto credit = [&](TransmissionIndex rival, std::span<const TransmissionIndex> others,
                          double sign) {
    const double weight = sign * static_cast<double>(weights[table.owner(rival)]);
    for (const TransmissionIndex other : others) {
      const bool conflict = has_bit(table.conflicts(rival), other);
      rivalry[other] +=
          weight * (conflict ? 1 : std::min(share(rival, other) + share(other, rival), 1.0));
    }
  };
  for (const TransmissionIndex leader : order) credit(leader, order, 1);
  for (std::span<TransmissionIndex> rest = order; !rest.empty();
       rest = rest.first(rest.size() - 1)) {
    std::swap(
        *std::ranges::max_element(rest, {}, [&](TransmissionIndex part) { return rivalry[part]; }),
        rest.back());
    credit(rest.back(), rest, -1);
  }
}

}  // namespace

SearchOrder search_order(const BundleTable& table, std::span<const Weight> weights) {
  SearchOrder order{table.leaders_of(weights)};
  order.wide = are_far_apart(table, order.leaders);
  (order.wide ? sort_by_elimination : sort_by_rivalry)(table, weights, order.leaders);
  return order;
}

}  // namespace sinr
