#include "solve/frames/slot.hpp"

#include <cassert>

namespace sinr {

Slot::Slot(const LoadTable& loads, std::span<const TransmissionIndex> members) : loads_(&loads) {
  for (const TransmissionIndex member : members) add(member);
}

Matching Slot::matching() const {
  Matching sorted = members_;
  std::ranges::sort(sorted);
  return sorted;
}

std::bitset<kMaxChannels> Slot::busy_channels() const {
  std::bitset<kMaxChannels> busy;
  for (const TransmissionIndex member : members_) busy[loads_->channel_of(member)] = true;
  return busy;
}

bool Slot::conflicts_with(TransmissionIndex sent) const {
  if (crowded()) {
    bool any = false;
    for_each_rival(sent, [&](TransmissionIndex /*rival*/) { any = true; });
    return any;
  }
  const std::span<const Word> conflicts = loads_->conflicts(sent);
  for (const TransmissionIndex member : members_) {
    if (has_bit(conflicts, member)) return true;
  }
  return false;
}

bool Slot::bears(TransmissionIndex sent) const {
  if (loads_->sparse()) return bears_sparsely(sent);
  // The test that reads one row of the table comes first: a column is scattered over memory.
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    const std::span<const Load> caused = loads_->loads_from(sent).subspan(half * loads_->size());
    for (std::size_t place = 0; place < members_.size(); ++place) {
      if (borne_[half][place] + caused[members_[place]] > kCapacity) return false;
    }
    Load suffered = 0;
    const std::size_t receiver = half * loads_->size() + sent;
    for (const TransmissionIndex member : members_)
      suffered += loads_->loads_from(member)[receiver];
    if (suffered > kCapacity) return false;
  }
  return true;
}

std::optional<TransmissionIndex> Slot::fitting_way(std::span<const TransmissionIndex> ways) const {
  std::optional<TransmissionIndex> found;
  any_way(ways, [&](TransmissionIndex way) {
    if (fits(way)) found = way;
    return found.has_value();
  });
  return found;
}

void Slot::add(TransmissionIndex sent) {
  if (loads_->sparse()) return add_sparsely(sent);
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    const std::span<const Load> caused = loads_->loads_from(sent).subspan(half * loads_->size());
    Load suffered = 0;
    for (std::size_t place = 0; place < members_.size(); ++place) {
      borne_[half][place] += caused[members_[place]];
      suffered += loads_->loads_from(members_[place])[half * loads_->size() + sent];
    }
    assert(suffered <= kCapacity);
    borne_[half].push_back(suffered);
  }
  members_.push_back(sent);
}

void Slot::remove(TransmissionIndex sent) {
  if (loads_->sparse()) return remove_sparsely(sent);
  const auto gone = std::ranges::find(members_, sent) - members_.begin();
  assert(gone < std::ssize(members_));
  members_.erase(members_.begin() + gone);
  for (unsigned half = 0; half < loads_->halves(); ++half) {
    borne_[half].erase(borne_[half].begin() + gone);
    const std::span<const Load> caused = loads_->loads_from(sent).subspan(half * loads_->size());
    for (std::size_t place = 0; place < members_.size(); ++place) {
      borne_[half][place] -= caused[members_[place]];
    }
  }
}

}  // namespace sinr
