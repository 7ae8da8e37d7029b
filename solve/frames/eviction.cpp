#include "solve/frames/eviction.hpp"

#include <algorithm>

namespace sinr {

std::optional<Weight> Eviction::plan(const Slot& slot, TransmissionIndex link,
                                     std::span<const Weight> weights, Weight limit) {
  Weight cost = 0;
  if (slot.crowded()) {
    slot.for_each_rival(link, [&](TransmissionIndex member) { cost += weights[member]; });
  } else {
    const std::span<const Word> conflicts = loads_->conflicts(link);
    for (const TransmissionIndex member : slot.members()) {
      cost += has_bit(conflicts, member) ? weights[member] : 0;
    }
  }
  if (cost >= limit) return std::nullopt;
  leaving_.clear();
  staying_.clear();
  overloaded_.clear();
  slot.crowded() ? find_overloaded_in_crowd(slot, link) : find_overloaded(slot, link);
  while (!overloaded_.empty()) {
    const TransmissionIndex member = best_relief(link, weights);
    cost += weights[member];
    if (cost >= limit) return std::nullopt;
    evict(member);
  }
  return cost;
}

void Eviction::find_overloaded(const Slot& slot, TransmissionIndex link) {
  const std::span<const Word> conflicts = loads_->conflicts(link);
  for (const TransmissionIndex member : slot.members()) {
    (has_bit(conflicts, member) ? leaving_ : staying_).push_back(member);
  }
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    Load suffered = 0;
    for (std::size_t place = 0; place < slot.members().size(); ++place) {
      const TransmissionIndex member = slot.members()[place];
      if (has_bit(conflicts, member)) continue;
      suffered += loads_->load(member, link, half);
      Load excess = slot.borne(half)[place] + loads_->load(link, member, half) - kCapacity;
      if (excess <= 0) continue;
      for (const TransmissionIndex gone : leaving_) excess -= loads_->load(gone, member, half);
      if (excess > 0) overloaded_.push_back({member, half, excess});
    }
    if (suffered > kCapacity) overloaded_.push_back({link, half, suffered - kCapacity});
  }
}

// It goes by the slot's upper bounds, so it may evict a little more than is needed. Only the
// neighbours of an overloaded receiver are asked to leave.
void Eviction::find_overloaded_in_crowd(const Slot& slot, TransmissionIndex link) {
  const std::vector<TransmissionIndex>& members = slot.members();
  slot.for_each_rival(link, [&](TransmissionIndex member) { leaving_.push_back(member); });
  const auto note = [&](TransmissionIndex receiver, unsigned half, Load borne) {
    if (borne <= kCapacity) return;
    for (const TransmissionIndex gone : leaving_) borne -= loads_->load(gone, receiver, half);
    if (borne > kCapacity) overloaded_.push_back({receiver, half, borne - kCapacity});
  };
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    slot.for_each_burdened(link, half, [&](std::size_t place, Load load) {
      if (!loads_->conflict(link, members[place])) {
        note(members[place], half, slot.borne(half)[place] + load);
      }
    });
    note(link, half, slot.most_load_on(link, half));
  }
  for (const auto& [receiver, half, excess] : overloaded_) {
    if (!slot.far_bound(receiver, half)) {
      staying_ = members;
      break;
    }
    if (receiver != link) staying_.push_back(receiver);
    slot.for_each_near_sender(receiver, half,
                              [&](std::size_t place, Load) { staying_.push_back(members[place]); });
  }
  for (const TransmissionIndex gone : leaving_) std::erase(staying_, gone);
}

// The member that takes most of one receiver's excess away for its weight.
TransmissionIndex Eviction::best_relief(TransmissionIndex link,
                                        std::span<const Weight> weights) const {
  const auto [receiver, half, excess] = overloaded_.back();
  TransmissionIndex best = link;
  double best_relief = -1;
  for (const TransmissionIndex member : staying_) {
    const Load taken = member == receiver ? excess : loads_->load(member, receiver, half);
    const double relief =
        static_cast<double>(std::min(taken, excess)) / static_cast<double>(weights[member] + 1);
    if (relief > best_relief) {
      best = member;
      best_relief = relief;
    }
  }
  return best;
}

void Eviction::evict(TransmissionIndex member) {
  leaving_.push_back(member);
  std::erase(staying_, member);
  for (Receiver& receiver : overloaded_) {
    receiver.excess -= loads_->load(member, receiver.link, receiver.half);
  }
  std::erase_if(overloaded_, [&](const Receiver& receiver) {
    return receiver.link == member || receiver.excess <= 0;
  });
}

}  // namespace sinr
