// The search branches only on the candidates that are left uncovered once cliques have used up what
// the matching lacks to be too heavy. Channels are alike, so the empty ones count as one offer: an
// item is tried on the first of them, and afterwards on none. No order of the channels is repeated.
#include "lib/verify/overweight_search.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>

#include "enum/base/threads.hpp"
#include "lib/verify/branch_choice.hpp"
#include "lib/verify/channel_state.hpp"

namespace sinr {
namespace {

// Every thread walks the top of the tree, and they deal out the subtrees at this depth.
constexpr std::size_t kDealingDepth = 3;
constexpr std::uint64_t kStepsBetweenPolls = 256;

struct SharedSearch {
  const WeightedTransmissions& table;
  const OverweightQuery& query;
  const SearchLimits& limits;
  std::atomic<std::uint64_t> next_subtree = 0;
  std::atomic<bool> over = false;
  std::atomic<std::uint64_t> steps = 0;
  std::mutex visiting = {};
};

class OverweightSearch {
 public:
  OverweightSearch(SharedSearch& shared, bool reports)
      : shared_(shared),
        table_(shared.table),
        reports_(reports),
        channels_(shared.query.channels, ChannelState(table_)),
        choice_(table_),
        my_subtree_(shared.next_subtree++) {}

  void run() {
    Level& root = level(0);
    for (std::size_t item = 0; item < table_.size(); ++item) set_bit(root.candidates, item);
    explore(0, shared_.query.allowance);
    shared_.steps += steps_;
  }

 private:
  struct Level {
    std::vector<Word> candidates;  // a row for each channel in use, and one for the empty ones
    std::size_t channels_in_use = 0;
    std::vector<ItemOnChannel> branches = {};
  };

  Level& level(std::size_t depth) {
    if (depth == levels_.size()) {
      levels_.push_back({std::vector<Word>(channels_.size() * table_.words)});
    }
    return levels_[depth];
  }

  std::size_t rows(const Level& at) const {
    return std::min(at.channels_in_use + 1, channels_.size());
  }
  std::span<Word> row(Level& at, std::size_t channel) const {
    return {at.candidates.data() + channel * table_.words, table_.words};
  }

  // `allowance` is the weight that the chosen items may still gain without being too heavy.
  void explore(std::size_t depth, std::int64_t allowance,
               std::span<const std::uint32_t> followers = {}) {
    if (allowance < 0 && followers.empty()) visit();
    if (++steps_ % kStepsBetweenPolls == 0) poll();
    Level& here = level(depth);
    followers.empty() ? choose_branches(here, allowance) : branch_on(followers, here);
    for (auto branch = here.branches.rbegin(); branch != here.branches.rend() && !shared_.over;
         ++branch) {
      const auto [item, channel] = *branch;
      clear_bit(row(here, channel), item);
      if (depth + 1 == kDealingDepth && !claim_subtree()) continue;
      Level& next = level(depth + 1);
      choose(*branch, here, next);
      const std::int64_t left = allowance - table_.weights[item];
      if (weight_of_candidates(next) > left) {
        channels_[channel].derive_conflicts(row(next, channel));
        table_.followers.empty() ? explore(depth + 1, left)
                                 : explore(depth + 1, left, table_.followers[item]);
      }
      channels_[channel].remove_last();
    }
  }

  bool claim_subtree() {
    if (subtrees_seen_ > my_subtree_) my_subtree_ = shared_.next_subtree++;
    return subtrees_seen_++ == my_subtree_;
  }

  void choose_branches(Level& here, std::int64_t allowance) {
    offers_.clear();
    for (std::size_t channel = 0; channel < rows(here); ++channel) {
      const std::size_t alike = channel < here.channels_in_use ? 1 : channels_.size() - channel;
      offers_.push_back(
          {row(here, channel), &channels_[channel].conflicts(), static_cast<std::int64_t>(alike)});
    }
    choice_.choose(offers_, allowance, here.branches);
    if (table_.wide && channels_.size() == 1 && here.channels_in_use == 1 && allowance > 0 &&
        !here.branches.empty()) {
      choice_.choose_with_room(row(here, 0), channels_[0], allowance, here.branches);
    }
  }

  void branch_on(std::span<const std::uint32_t> items, Level& here) const {
    here.branches.clear();
    for (std::uint32_t channel = 0; channel < rows(here); ++channel) {
      for (const std::uint32_t item : items) {
        if (has_bit(row(here, channel), item)) here.branches.push_back({item, channel});
      }
    }
  }

  void choose(ItemOnChannel branch, Level& here, Level& next) {
    next.channels_in_use = std::max<std::size_t>(here.channels_in_use, branch.channel + 1);
    const std::span<const Word> blocked = table_.share_a_node[branch.item];
    for (std::size_t channel = 0; channel < rows(next); ++channel) {
      const std::span<const Word> before = row(here, std::min(channel, here.channels_in_use));
      const std::span<Word> after = row(next, channel);
      for (std::size_t word = 0; word < table_.words; ++word) {
        after[word] = before[word] & ~blocked[word];
      }
      clear_bit(after, branch.item);
    }
    channels_[branch.channel].add(branch.item, row(next, branch.channel));
  }

  std::int64_t weight_of_candidates(Level& at) const {
    std::int64_t total = 0;
    for (std::size_t word = 0; word < table_.words; ++word) {
      Word anywhere = 0;
      for (std::size_t channel = 0; channel < rows(at); ++channel) {
        anywhere |= row(at, channel)[word];
      }
      for (; anywhere != 0; anywhere &= anywhere - 1) {
        total += table_.weights[word * 64 + std::countr_zero(anywhere)];
      }
    }
    return total;
  }

  void visit() {
    std::vector<ItemOnChannel> matching;
    for (std::uint32_t channel = 0; channel < channels_.size(); ++channel) {
      for (const std::uint32_t item : channels_[channel].members())
        matching.push_back({item, channel});
    }
    const std::scoped_lock lock(shared_.visiting);
    if (!shared_.query.visit(matching)) shared_.over = true;
  }

  void poll() {
    if (reports_ && shared_.limits.on_progress) shared_.limits.on_progress();
    if (steps_ > shared_.query.most_steps || shared_.limits.stop.requested()) shared_.over = true;
  }

  SharedSearch& shared_;
  const WeightedTransmissions& table_;
  bool reports_;
  std::vector<ChannelState> channels_;
  std::deque<Level> levels_;
  std::vector<ChannelOffer> offers_;
  BranchChoice choice_;

  std::uint64_t steps_ = 0;
  std::uint64_t subtrees_seen_ = 0;
  std::uint64_t my_subtree_;
};

}  // namespace

SearchEffort search_overweight(const WeightedTransmissions& table, const OverweightQuery& query,
                               const SearchLimits& limits) {
  SharedSearch shared{table, query, limits};
  run_on_threads(limits.threads,
                 [&](unsigned thread) { OverweightSearch(shared, thread == 0).run(); });
  return {!shared.over, shared.steps};
}

}  // namespace sinr
