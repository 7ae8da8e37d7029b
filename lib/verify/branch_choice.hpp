#pragma once

#include "lib/verify/channel_state.hpp"

namespace sinr {

// The items that could still be put on a channel, or on any of several channels that are empty.
struct ChannelOffer {
  std::span<const Word> candidates;
  const BitRows* conflicts;
  std::int64_t channels;
};

// A channel holds at most one item of a clique of conflicts, and a slot at most one item at a node.
// So cliques and nodes that cover the weights of some candidates bound what these can add.
class BranchChoice {
 public:
  explicit BranchChoice(const WeightedTransmissions& table);

  // Few candidates, without which the rest cannot add more than `allowance`. Their channels count
  // among the offers.
  void choose(std::span<const ChannelOffer> offers, std::int64_t allowance,
              std::vector<ItemOnChannel>& branches);
  // For one channel with members. Replaces the branches if it finds fewer.
  void choose_with_room(std::span<const Word> candidates, const ChannelState& channel,
                        std::int64_t allowance, std::vector<ItemOnChannel>& branches);

 private:
  void cover_each_channel(std::span<const ChannelOffer> offers, std::int64_t allowance,
                          bool with_shares);
  void cover_by_nodes(std::span<const ChannelOffer> offers, std::int64_t allowance);
  std::int64_t pay_node_shares(std::int64_t allowance);
  std::int64_t cover_by_cliques(const BitRows& conflicts, std::int64_t channels,
                                std::int64_t allowance);
  bool gather_clique(const BitRows& conflicts);

  const WeightedTransmissions& table_;
  std::vector<ItemOnChannel> trial_;  // what the last cover left uncovered
  std::vector<Word> anywhere_;        // the candidates of all offers
  std::vector<std::int64_t> paid_;    // by node; negative while it is undecided
  std::vector<std::int64_t> uncovered_;
  std::vector<Word> open_;  // the items with some weight uncovered
  std::vector<Word> joinable_;
  std::vector<std::uint32_t> clique_;
};

}  // namespace sinr
