// The half of Slot for sparse tables. Its invariant: a bounded member's entry is its far bound plus
// the loads of the members near it, and is within the capacity. So no far sender can overload it.

#include <cassert>

#include "solve/base/tuning.hpp"
#include "solve/frames/slot.hpp"

namespace sinr {

std::optional<Load> Slot::far_bound(TransmissionIndex sent, unsigned half) const {
  if (!crowded()) return std::nullopt;
  return loads_->sparse_loads(half).far_bound(loads_->on_channel(sent, 0));
}

Load Slot::exact_load_on(TransmissionIndex sent, unsigned half) const {
  Load total = 0;
  for (const TransmissionIndex member : members_) total += loads_->load(member, sent, half);
  return total;
}

Load Slot::most_load_on(TransmissionIndex sent, unsigned half) const {
  std::optional<Load> most = far_bound(sent, half);
  if (!most) return exact_load_on(sent, half);
  for_each_near_sender(sent, half, [&](std::size_t /*place*/, Load load) { *most += load; });
  return *most;
}

// For one that bears at most `most`, and at least that less its far bound.
bool Slot::has_room(TransmissionIndex receiver, unsigned half, Load most, Load added) const {
  if (most + added <= kCapacity) return true;
  return most + added - far_bound(receiver, half).value_or(0) <= kCapacity &&
         exact_load_on(receiver, half) + added <= kCapacity;
}

// A slot that is full mostly owes it to a few members, so those that refused last are asked first.
bool Slot::overloads_exactly_loaded(TransmissionIndex sent, unsigned half) const {
  const auto refuses = [&](std::size_t place) {
    return place < exactly_loaded() &&
           borne_[half][place] + loads_->load(sent, members_[place], half) > kCapacity;
  };
  if (std::ranges::any_of(refusers_, refuses)) return true;
  for (std::uint32_t place = 0; place < exactly_loaded(); ++place) {
    if (!refuses(place)) continue;
    std::shift_right(refusers_.begin(), refusers_.end(), 1);
    refusers_.front() = place;
    return true;
  }
  return false;
}

bool Slot::bears_sparsely(TransmissionIndex sent) const {
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    bool borne = !overloads_exactly_loaded(sent, half);
    if (!borne) return false;
    for_each_near_bounded(sent, half, [&](std::size_t place, Load load) {
      borne = borne && has_room(members_[place], half, borne_[half][place], load);
    });
    if (!borne || !has_room(sent, half, most_load_on(sent, half), 0)) return false;
  }
  return true;
}

void Slot::add_sparsely(TransmissionIndex sent) {
  Matching outgrown;  // whose bounds are of no use any more
  bool bounded = true;
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    for_each_burdened(sent, half, [&](std::size_t place, Load load) {
      if ((borne_[half][place] += load) > kCapacity) outgrown.push_back(members_[place]);
    });
    borne_[half].push_back(most_load_on(sent, half));
    bounded = bounded && far_bound(sent, half) && borne_[half].back() <= kCapacity;
  }
  members_.push_back(sent);
  if (!crowded()) {
    if (members_.size() >= kTuning.crowded_members) become_crowded();
    return;
  }
  places_.emplace(sent, members_.size() - 1);
  ++bounded_;
  if (!bounded) outgrown.push_back(sent);
  for (const TransmissionIndex member : outgrown) load_exactly(places_.at(member));
}

void Slot::remove_sparsely(TransmissionIndex sent) {
  std::size_t place =
      crowded() ? places_.at(sent) : std::ranges::find(members_, sent) - members_.begin();
  assert(place < members_.size());
  if (place < exactly_loaded()) {
    swap_places(place, exactly_loaded() - 1);
    place = exactly_loaded() - 1;
  } else {
    --bounded_;
  }
  swap_places(place, members_.size() - 1);
  members_.pop_back();
  places_.erase(sent);
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    borne_[half].pop_back();
    for_each_burdened(sent, half,
                      [&](std::size_t other, Load load) { borne_[half][other] -= load; });
  }
}

void Slot::become_crowded() {
  for (std::size_t place = 0; place < members_.size(); ++place) places_[members_[place]] = place;
  for (std::size_t place = members_.size(); place-- > 0;) {
    std::array<Load, 2> most{};
    bool bounded = true;
    for (unsigned half = 0; half < loads_->halves() && bounded; ++half) {
      bounded = far_bound(members_[place], half) &&
                (most[half] = most_load_on(members_[place], half)) <= kCapacity;
    }
    if (!bounded) continue;
    for (unsigned half = 0; half < loads_->halves(); ++half) borne_[half][place] = most[half];
    swap_places(place, exactly_loaded() - 1);
    ++bounded_;
  }
}

void Slot::load_exactly(std::size_t place) {
  if (place < exactly_loaded()) return;
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    borne_[half][place] = exact_load_on(members_[place], half);
    assert(borne_[half][place] <= kCapacity);
  }
  swap_places(place, exactly_loaded());
  --bounded_;
}

void Slot::swap_places(std::size_t a, std::size_t b) {
  std::swap(members_[a], members_[b]);
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    std::swap(borne_[half][a], borne_[half][b]);
  }
  if (!crowded()) return;
  places_[members_[a]] = a;
  places_[members_[b]] = b;
}

}  // namespace sinr
