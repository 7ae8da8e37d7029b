#pragma once

#include <optional>

#include "solve/base/column_source.hpp"
#include "solve/frames/slot.hpp"

namespace sinr {

// Chooses, greedily, a light set of members whose leaving lets a transmission into a slot.
class Eviction {
 public:
  explicit Eviction(const LoadTable& loads) : loads_(&loads) {}

  // The weight of those that must leave; absent if it would reach `limit`.
  std::optional<Weight> plan(const Slot& slot, TransmissionIndex link,
                             std::span<const Weight> weights, Weight limit);
  // Of the last plan.
  const std::vector<TransmissionIndex>& leaving() const { return leaving_; }

 private:
  struct Receiver {
    TransmissionIndex link;
    unsigned half;
    Load excess;  // over its capacity
  };

  void find_overloaded(const Slot& slot, TransmissionIndex link);
  void find_overloaded_in_crowd(const Slot& slot, TransmissionIndex link);
  TransmissionIndex best_relief(TransmissionIndex link, std::span<const Weight> weights) const;
  void evict(TransmissionIndex member);

  const LoadTable* loads_;
  std::vector<TransmissionIndex> leaving_;
  std::vector<TransmissionIndex> staying_;
  std::vector<Receiver> overloaded_;
};

}  // namespace sinr
