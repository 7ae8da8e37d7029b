#pragma once

#include "lib/verify/weighted_transmissions.hpp"

namespace sinr {

// The items that a search has put on one channel, and what they leave to the others. As items are
// added, margins shrink and more pairs conflict, which makes for larger cliques further down.
class ChannelState {
 public:
  explicit ChannelState(const WeightedTransmissions& table);

  const std::vector<std::uint32_t>& members() const { return members_; }
  const BitRows& conflicts() const { return conflicts_; }

  // A member's receiver, and what is left of its margin.
  struct Room {
    std::size_t receiver;
    std::int64_t margin;
  };
  // The one that the candidates' weight presses on most. There must be a member, and loads.
  Room scarcest_room(std::span<const Word> candidates) const;

  // `item` and the `candidates` must each fit beside the members. Drops those that no longer do.
  void add(std::uint32_t item, std::span<Word> candidates);
  // Notes the pairs of candidates that the members keep apart, until the last one is removed.
  void derive_conflicts(std::span<const Word> candidates);
  void remove_last();

 private:
  void derive(std::size_t a, std::size_t b, std::span<const Word> candidates);

  const WeightedTransmissions* table_;
  std::vector<std::uint32_t> members_;
  // By the number of members, what is left at the receivers of members and candidates.
  std::vector<std::vector<std::int64_t>> margins_;
  BitRows conflicts_;  // those of the table, and the derived ones
  std::vector<std::pair<std::size_t, std::size_t>> derived_;
  std::vector<std::size_t> derived_before_;  // by member
};

}  // namespace sinr
