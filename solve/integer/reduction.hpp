#pragma once

#include "solve/frames/instance.hpp"
#include "solve/frames/slot.hpp"

namespace sinr {

// Shrinks the question whether the services fit into so many slots, and keeps its answer. Two kinds
// are taken out, by turns: one that finds room even if all that it meets take different slots
// (Kempe, 1879), and one that conflicts with all that are left, together with its slots.
class Reduction {
 public:
  // Each service must have one way. The instance must outlive it.
  Reduction(const Instance& instance, Demand repeats, Demand slots);

  const std::vector<ServiceIndex>& kept() const { return kept_; }
  Demand slots() const { return slots_; }
  // Those that were taken out, with their slots or without.
  std::vector<ServiceIndex> removed(bool with_slots) const;
  // From slots() slots that serve the kept services, to slots that serve all.
  std::vector<Slot> restored(std::vector<Slot> slots) const;

 private:
  struct Removal {
    ServiceIndex service;
    bool with_slots;
  };

  Demand need(ServiceIndex service) const { return instance_->demands()[service] * repeats_; }
  bool always_finds_room(ServiceIndex service) const;
  bool needs_own_slots(ServiceIndex service) const;
  bool remove_some();

  const Instance* instance_;
  Demand repeats_;
  Demand slots_;
  std::vector<ServiceIndex> kept_;
  std::vector<Removal> removals_;
};

}  // namespace sinr
