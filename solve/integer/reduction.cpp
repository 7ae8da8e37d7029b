#include "solve/integer/reduction.hpp"

#include <algorithm>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

bool meet(const LoadTable& loads, TransmissionIndex a, TransmissionIndex b) {
  if (loads.conflict(a, b)) return true;
  for (unsigned half = 0; half < loads.halves(); ++half) {
    if (loads.load(a, b, half) > 0 || loads.load(b, a, half) > 0) return true;
  }
  return false;
}

}  // namespace

Reduction::Reduction(const Instance& instance, Demand repeats, Demand slots)
    : instance_(&instance), repeats_(repeats), slots_(slots), kept_(instance.wanted()) {
  const std::size_t pairs = kept_.size() * kept_.size();
  for (std::size_t spent = pairs; spent <= kTuning.most_reduction_pairs; spent += pairs) {
    if (!remove_some()) break;
  }
}

bool Reduction::always_finds_room(ServiceIndex service) const {
  Demand room = slots_ - need(service);
  for (const ServiceIndex other : kept_) {
    if (room < 0) break;
    if (other != service && meet(instance_->loads(), service.number(), other.number()))
      room -= need(other);
  }
  return room >= 0;
}

bool Reduction::needs_own_slots(ServiceIndex service) const {
  const std::span<const Word> conflicts = instance_->services().conflicts(service);
  return need(service) <= slots_ &&
         std::ranges::all_of(kept_, [&](ServiceIndex other) { return has_bit(conflicts, other); });
}

bool Reduction::remove_some() {
  const std::size_t before = kept_.size();
  for (std::size_t place = before; place-- > 0;) {
    const ServiceIndex service = kept_[place];
    const bool with_slots = needs_own_slots(service);
    if (!with_slots && !always_finds_room(service)) continue;
    if (with_slots) slots_ -= need(service);
    removals_.push_back({service, with_slots});
    std::erase(kept_, service);
  }
  return kept_.size() < before;
}

std::vector<ServiceIndex> Reduction::removed(bool with_slots) const {
  std::vector<ServiceIndex> services;
  for (const Removal& removal : removals_) {
    if (removal.with_slots == with_slots) services.push_back(removal.service);
  }
  return services;
}

std::vector<Slot> Reduction::restored(std::vector<Slot> slots) const {
  for (std::size_t place = removals_.size(); place-- > 0;) {
    const auto [service, with_slots] = removals_[place];
    Demand lacking = need(service);
    if (with_slots) slots.resize(slots.size() + lacking, Slot(instance_->loads()));
    // From the end, where its own slots are.
    for (auto slot = slots.rbegin(); slot != slots.rend() && lacking > 0; ++slot) {
      if (!slot->fits(service.number())) continue;
      slot->add(service.number());
      --lacking;
    }
    ensure(lacking == 0, "a service that was taken out finds room");
  }
  return slots;
}

}  // namespace sinr
