#pragma once

#include <algorithm>
#include <bitset>
#include <span>
#include <unordered_map>
#include <vector>

#include "enum/network/load_table.hpp"

namespace sinr {

// A feasible matching that changes a member at a time, with the load that each member bears.
// With a sparse table, a large slot becomes crowded. Most members then keep only an upper bound:
// their near loads and the bound on all far ones. A change touches its neighbours and the few
// members that have too little room for that, and every answer is still that of the exact rule.
// One thread at a time may use a slot.
class Slot {
 public:
  explicit Slot(const LoadTable& loads, std::span<const TransmissionIndex> members = {});

  // In the order in which they were added, unless the table is sparse.
  const std::vector<TransmissionIndex>& members() const { return members_; }
  // By place among the members. From exactly_loaded() on, these are upper bounds.
  const std::vector<Load>& borne(unsigned half = 0) const { return borne_[half]; }
  Matching matching() const;
  std::bitset<kMaxChannels> busy_channels() const;

  bool fits(TransmissionIndex sent) const { return !conflicts_with(sent) && bears(sent); }
  bool conflicts_with(TransmissionIndex sent) const;
  // Whether one that conflicts with no member overloads none, and is not overloaded.
  bool bears(TransmissionIndex sent) const;
  // It must fit.
  void add(TransmissionIndex sent);
  void remove(TransmissionIndex sent);

  // Whether accept() holds for one of these ways of the first channel, on some channel. Idle
  // channels are alike, so only one of them is tried.
  template <class Accept>
  bool any_way(std::span<const TransmissionIndex> ways, const Accept& accept) const {
    if (loads_->channels() == 1) return std::ranges::any_of(ways, accept);
    const std::bitset<kMaxChannels> busy = busy_channels();
    bool idle_tried = false;
    for (unsigned channel = 0; channel < loads_->channels(); ++channel) {
      if (!busy[channel] && std::exchange(idle_tried, true)) continue;
      for (const TransmissionIndex way : ways) {
        if (accept(loads_->on_channel(way, channel))) return true;
      }
    }
    return false;
  }
  std::optional<TransmissionIndex> fitting_way(std::span<const TransmissionIndex> ways) const;

  bool crowded() const { return !places_.empty(); }
  std::size_t exactly_loaded() const { return members_.size() - bounded_; }
  // Calls visit(member) for those that conflict with it.
  template <class Visit>
  void for_each_rival(TransmissionIndex sent, const Visit& visit) const {
    const std::span<const Word> conflicts = loads_->conflicts(sent);
    if (crowded() && members_.size() > conflicts.size()) {
      for_each_bit(conflicts, [&](TransmissionIndex other) {
        if (places_.contains(other)) visit(other);
      });
      return;
    }
    for (const TransmissionIndex member : members_) {
      if (has_bit(conflicts, member)) visit(member);
    }
  }
  // Of a crowded slot. Calls visit(place, load) for the members near its receiver.
  template <class Visit>
  void for_each_near_sender(TransmissionIndex sent, unsigned half, const Visit& visit) const {
    for_each_near(sent, loads_->sparse_loads(half).near_on(loads_->on_channel(sent, 0)), visit);
  }
  // Calls visit(place, load) for each member whose entry in borne() it would add to.
  template <class Visit>
  void for_each_burdened(TransmissionIndex sent, unsigned half, const Visit& visit) const {
    for (std::size_t place = 0; place < exactly_loaded(); ++place) {
      visit(place, loads_->load(sent, members_[place], half));
    }
    for_each_near_bounded(sent, half, visit);
  }
  // Absent unless the slot is crowded and the table has one.
  std::optional<Load> far_bound(TransmissionIndex sent, unsigned half) const;
  // What the members put on it: a bound where there is a far_bound(), and else the exact sum.
  Load most_load_on(TransmissionIndex sent, unsigned half) const;

 private:
  template <class Visit>
  void for_each_near(TransmissionIndex sent, std::span<const NearLoad> near,
                     const Visit& visit) const {
    const std::size_t channel_offset = sent - loads_->on_channel(sent, 0);
    for (const auto& [other, load] : near) {
      const auto found = places_.find(other + channel_offset);
      if (found != places_.end()) visit(found->second, load);
    }
  }
  template <class Visit>
  void for_each_near_bounded(TransmissionIndex sent, unsigned half, const Visit& visit) const {
    if (bounded_ == 0) return;
    for_each_near(sent, loads_->sparse_loads(half).near_from(loads_->on_channel(sent, 0)),
                  [&](std::size_t place, Load load) {
                    if (place >= exactly_loaded()) visit(place, load);
                  });
  }
  // These are in sparse_slot.cpp.
  bool overloads_exactly_loaded(TransmissionIndex sent, unsigned half) const;
  bool bears_sparsely(TransmissionIndex sent) const;
  void add_sparsely(TransmissionIndex sent);
  void remove_sparsely(TransmissionIndex sent);
  Load exact_load_on(TransmissionIndex sent, unsigned half) const;
  bool has_room(TransmissionIndex receiver, unsigned half, Load most, Load added) const;
  void become_crowded();
  void load_exactly(std::size_t place);
  void swap_places(std::size_t a, std::size_t b);

  const LoadTable* loads_;
  std::vector<TransmissionIndex> members_;
  std::array<std::vector<Load>, 2> borne_;  // by half of the slot
  std::size_t bounded_ = 0;                 // the members at the end, whose loads are upper bounds
  mutable std::array<std::uint32_t, 8> refusers_{};            // places; only a hint
  std::unordered_map<TransmissionIndex, std::size_t> places_;  // of all members, once it is crowded
};

}  // namespace sinr
