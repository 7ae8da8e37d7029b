#include "lib/verify/branch_choice.hpp"

#include <algorithm>

namespace sinr {

BranchChoice::BranchChoice(const WeightedTransmissions& table)
    : table_(table),
      anywhere_(table.words),
      paid_(table.node_shares.size()),
      uncovered_(table.size()) {}

void BranchChoice::choose(std::span<const ChannelOffer> offers, std::int64_t allowance,
                          std::vector<ItemOnChannel>& branches) {
  cover_each_channel(offers, allowance, /*with_shares=*/false);
  branches.swap(trial_);
  if (branches.empty() || (offers.size() == 1 && offers[0].channels == 1)) return;

  std::ranges::fill(anywhere_, 0);
  for (const ChannelOffer& offer : offers) {
    for (std::size_t word = 0; word < table_.words; ++word) {
      anywhere_[word] |= offer.candidates[word];
    }
  }
  cover_by_nodes(offers, allowance);
  if (trial_.size() < branches.size()) branches.swap(trial_);
  if (branches.empty() || paid_.empty()) return;
  cover_each_channel(offers, allowance, /*with_shares=*/true);
  if (trial_.size() < branches.size()) branches.swap(trial_);
}

// The candidates of a matching share what is left of a member's margin. So a third of the allowance
// covers, for each candidate, as much of its weight as it takes of that margin.
void BranchChoice::choose_with_room(std::span<const Word> candidates, const ChannelState& channel,
                                    std::int64_t allowance, std::vector<ItemOnChannel>& branches) {
  const ChannelState::Room room = channel.scarcest_room(candidates);
  const std::int64_t for_room = allowance / 3;
  // In whole steps of the margin, rounded so that the candidates never get more than that third.
  const int shift = std::bit_width(static_cast<std::uint64_t>(room.margin >> 10));
  const std::int64_t for_a_step = for_room / ((room.margin >> shift) + 1);
  open_.assign(candidates.begin(), candidates.end());
  for_each_bit(candidates, [&](std::size_t item) {
    uncovered_[item] =
        table_.weights[item] - for_a_step * (table_.load(item, room.receiver) >> shift);
    if (uncovered_[item] <= 0) clear_bit(open_, item);
  });
  cover_by_cliques(channel.conflicts(), 1, allowance - for_a_step * (room.margin >> shift));
  if (count_bits(open_) >= branches.size()) return;
  branches.clear();
  for_each_bit(open_, [&](std::size_t item) {
    branches.push_back({static_cast<std::uint32_t>(item), 0});
  });
}

void BranchChoice::cover_each_channel(std::span<const ChannelOffer> offers, std::int64_t allowance,
                                      bool with_shares) {
  trial_.clear();
  if (with_shares) allowance = pay_node_shares(allowance);
  for (std::uint32_t channel = 0; channel < offers.size(); ++channel) {
    const ChannelOffer& offer = offers[channel];
    open_.assign(offer.candidates.begin(), offer.candidates.end());
    for_each_bit(offer.candidates, [&](std::size_t item) {
      const auto& [from, to] = table_.ends[item];
      uncovered_[item] = table_.weights[item] - (with_shares ? paid_[from] + paid_[to] : 0);
      if (uncovered_[item] <= 0) clear_bit(open_, item);
    });
    allowance = cover_by_cliques(*offer.conflicts, offer.channels, allowance);
    for_each_bit(open_, [&](std::size_t item) {
      trial_.push_back({static_cast<std::uint32_t>(item), channel});
    });
  }
}

void BranchChoice::cover_by_nodes(std::span<const ChannelOffer> offers, std::int64_t allowance) {
  trial_.clear();
  open_ = anywhere_;
  for_each_bit(anywhere_, [&](std::size_t item) {
    uncovered_[item] = table_.weights[item];
    if (uncovered_[item] == 0) clear_bit(open_, item);
  });
  cover_by_cliques(table_.share_a_node, 1, allowance);
  for_each_bit(open_, [&](std::size_t item) {
    for (std::uint32_t channel = 0; channel < offers.size(); ++channel) {
      if (!has_bit(offers[channel].candidates, item)) continue;
      trial_.push_back({static_cast<std::uint32_t>(item), channel});
    }
  });
}

// Returns what is left of the allowance. A node without a candidate needs no share.
std::int64_t BranchChoice::pay_node_shares(std::int64_t allowance) {
  std::ranges::fill(paid_, -1);
  for_each_bit(anywhere_, [&](std::size_t item) {
    for (const NodeIndex node : table_.ends[item]) {
      if (paid_[node] >= 0) continue;
      paid_[node] = std::clamp<std::int64_t>(allowance, 0, table_.node_shares[node]);
      allowance -= paid_[node];
    }
  });
  return allowance;
}

// Covers the open items on so many channels alike, and returns what is left of the allowance.
std::int64_t BranchChoice::cover_by_cliques(const BitRows& conflicts, std::int64_t channels,
                                            std::int64_t allowance) {
  std::int64_t for_each = channels == 1 ? allowance : allowance / channels;
  while (for_each > 0 && gather_clique(conflicts)) {
    std::int64_t share = for_each;
    for (const std::uint32_t item : clique_) share = std::min(share, uncovered_[item]);
    for_each -= share;
    allowance -= share * channels;
    for (const std::uint32_t item : clique_) {
      uncovered_[item] -= share;
      if (uncovered_[item] == 0) clear_bit(open_, item);
    }
  }
  return allowance;
}

// A maximal clique of the open items. False when there are none.
bool BranchChoice::gather_clique(const BitRows& conflicts) {
  clique_.clear();
  joinable_ = open_;
  for (std::size_t word = 0; word < table_.words; ++word) {
    while (joinable_[word] != 0) {
      clique_.push_back(word * 64 + std::countr_zero(joinable_[word]));
      const std::span<const Word> row = conflicts[clique_.back()];
      for (std::size_t later = word; later < table_.words; ++later) joinable_[later] &= row[later];
    }
  }
  return !clique_.empty();
}

}  // namespace sinr
