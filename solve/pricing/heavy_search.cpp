// Whenever the search meets a heavy matching, it lowers the weights of the members until it is
// heavy no more, and goes on. What was pruned stays pruned, as weights only fall. So one pass finds
// a column for each separate way in which the weights are too high, and leaves a certificate.

#include "solve/pricing/heavy_search.hpp"

#include <algorithm>
#include <deque>

#include "enum/base/threads.hpp"
#include "solve/base/tuning.hpp"
#include "solve/pricing/clique_cover.hpp"
#include "solve/pricing/search_order.hpp"

namespace sinr {
namespace {

using Part = BundleTable::Part;

class HeavySearch {
 public:
  HeavySearch(const BundleTable& table, const PricingRequest& request, std::size_t most_steps,
              const Stop& stop, bool listing, const SearchManner& manner)
      : table_(table),
        request_(request),
        stop_(stop),
        most_steps_(most_steps),
        listing_(listing),
        manner_(manner),
        threshold_(request.threshold),
        weights_(request.weights),
        slot_(table.parts()) {
    for (Part part = 0; part < table.parts().size(); ++part) {
      loads_from_.push_back(table.parts().loads_from(part).data());
    }
  }

  HeavySearchResult run(unsigned hand = 0) {
    hand_ = hand;
    std::vector<Candidate>& all = levels_.emplace_back().candidates;
    const SearchOrder order = search_order(table_, weights_);
    wide_ = order.wide;
    for (const Part leader : order.leaders) all.push_back({leader});
    const bool complete = explore(0) && threshold_ == request_.threshold && manner_.haste == 0;
    return {std::move(heavy_), std::move(weights_), complete, steps_};
  }

 private:
  struct Candidate {
    Part leader;
    bool open = true;
    Load borne = 0;  // from the slot, in the first half
  };
  struct Receiver {
    TransmissionIndex link;
    Load room;
  };
  struct Level {
    std::vector<Candidate> candidates;
    std::vector<std::size_t> branches;
  };

  // False once the search has to give up.
  bool explore(std::size_t depth) {
    if (++steps_ > most_steps_ || (steps_ % 16 == 0 && stop_.requested())) return false;
    if (levels_.size() == depth + 1) levels_.emplace_back();
    Level& level = levels_[depth];
    choose_branches(level);
    for (const std::size_t branch : level.branches) {
      Candidate& chosen = level.candidates[branch];
      if (!chosen.open) continue;
      const std::size_t first_new = slot_.members().size();
      const auto gives_up = [&] {
        const Weight left = narrow(level.candidates, first_new, levels_[depth + 1].candidates);
        return left > allowance() && !explore(depth + 1);
      };
      const bool its_own = depth > 0 || dealt_++ % manner_.hands == hand_;
      if (its_own && table_.any_placement(slot_, chosen.leader, gives_up)) return false;
      chosen.open = false;
      if (table_.parts().channels() > 1) close_on_idle_channels(level, chosen.leader);
    }
    if (allowance() < 0) listing_ ? list_slot() : take_slot();
    return true;
  }

  // Orbital branching (Ostrowski et al., 2011): what was tried on one idle channel was tried on
  // all.
  void close_on_idle_channels(Level& level, Part tried) const {
    const LoadTable& parts = table_.parts();
    const std::bitset<kMaxChannels> busy = slot_.busy_channels();
    if (busy[parts.channel_of(tried)]) return;
    for (Candidate& candidate : level.candidates) {
      if (parts.on_channel(candidate.leader, 0) != parts.on_channel(tried, 0)) continue;
      if (!busy[parts.channel_of(candidate.leader)]) candidate.open = false;
    }
  }

  Weight weight(Part leader) const { return weights_[table_.owner(leader)]; }

  // The weight that the slot may gain without being heavy.
  Weight allowance() const {
    Weight left = threshold_;
    for (const Part part : slot_.members()) left -= table_.leads(part) ? weight(part) : 0;
    return left;
  }

  // A heavy matching has one of the candidates that stay uncovered.
  void choose_branches(Level& level) {
    const std::vector<Candidate>& candidates = level.candidates;
    clashes_.assign(candidates.size() * words_for(candidates.size()), 0);
    has_clashes_.assign(candidates.size(), 0);
    Weight allowed = allowance();
    allowed += static_cast<Weight>(manner_.haste * static_cast<double>(allowed));
    leave_uncovered(candidates, allowed, level.branches,
                    [&](Part leader) { return weight(leader); });
    if (wide_ && !level.branches.empty() && allowed > 0 && !slot_.members().empty()) {
      cover_with_priced_room(level, allowed);
    }
    std::ranges::reverse(level.branches);
  }

  template <class WeightOf>
  void leave_uncovered(const std::vector<Candidate>& candidates, Weight allowed,
                       std::vector<std::size_t>& uncovered, const WeightOf& weight_to_cover) {
    uncovered.clear();
    cover_.reset(candidates.size(), allowed);
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      const Weight to_cover = weight_to_cover(candidates[index].leader);
      if (to_cover <= 0) continue;
      if (cover_.can_cover(index, to_cover)) {
        cover_.cover(later_conflicts(candidates, index));
      } else {
        uncovered.push_back(index);
      }
    }
  }

  // Cliques do not see that many light loads fill a member's room. So a part of the allowance buys
  // the room that is most sought, and each candidate pays for what it would use of it: a Lagrangian
  // relaxation. Of the two covers, the one that leaves fewer branches stands.
  void cover_with_priced_room(Level& level, Weight allowed) {
    const Receiver member = most_sought(level.candidates);
    const auto paid = static_cast<Weight>(kTuning.price_of_room * static_cast<double>(allowed));
    // Rounded down, so that loads that fit the room together never pay more than that.
    const double price =
        static_cast<double>(paid) / static_cast<double>(member.room + 1) * (1 - 1e-12);
    leave_uncovered(level.candidates, allowed - paid, other_branches_, [&](Part leader) {
      const auto load = static_cast<double>(loads_from_[leader][member.link]);
      return weight(leader) - static_cast<Weight>(price * load);
    });
    if (other_branches_.size() < level.branches.size()) level.branches.swap(other_branches_);
  }

  Receiver most_sought(const std::vector<Candidate>& candidates) const {
    Receiver most{};
    double most_wish = -1;
    for (std::size_t place = 0; place < slot_.members().size(); ++place) {
      const Receiver member{slot_.members()[place], kCapacity - slot_.borne()[place]};
      double wish = 0;
      for (const Candidate& candidate : candidates) {
        wish += static_cast<double>(weight(candidate.leader)) *
                static_cast<double>(loads_from_[candidate.leader][member.link]);
      }
      wish /= static_cast<double>(member.room + 1);
      if (wish <= most_wish) continue;
      most = member;
      most_wish = wish;
    }
    return most;
  }

  // As the slot fills, pairs come to conflict that would fit an empty one: either overloads the
  // other, or the two overload a member. That makes for much larger cliques.
  std::span<const Word> later_conflicts(const std::vector<Candidate>& candidates,
                                        std::size_t index) {
    const std::size_t words = words_for(candidates.size());
    const std::span<Word> row(clashes_.data() + index * words, words);
    if (std::exchange(has_clashes_[index], 1) != 0) return row;
    const LoadTable& parts = table_.parts();
    const Receiver self{candidates[index].leader, kCapacity - candidates[index].borne};
    const Receiver member = most_strained(self);
    const std::span<const Word> conflicts = table_.conflicts(self.link);
    const std::span<const Load> caused = parts.loads_from(self.link);
    Word clashes = 0;
    for (std::size_t later = candidates.size() - 1; later > index; --later) {
      const Candidate& other = candidates[later];
      const Load* const from_other = loads_from_[other.leader];
      const Load least_room = (kCapacity - other.borne - caused[other.leader]) |
                              (self.room - from_other[self.link]) |
                              (member.room - from_other[member.link]);
      // The sign of the bitwise or is that of the minimum.
      clashes = clashes << 1 | static_cast<Word>(least_room < 0) |
                static_cast<Word>(has_bit(conflicts, other.leader));
      row[later / 64] = clashes << (later % 64);
    }
    return row;
  }

  // The member that loses the largest share of its room to `added`, or that one in an empty slot.
  Receiver most_strained(const Receiver& added) const {
    const std::span<const Load> caused = table_.parts().loads_from(added.link);
    Receiver worst = added;
    double worst_share = 0;
    for (std::size_t place = 0; place < slot_.members().size(); ++place) {
      const TransmissionIndex member = slot_.members()[place];
      const Load room = kCapacity - slot_.borne()[place];
      const double share = static_cast<double>(caused[member]) / static_cast<double>(room + 1);
      if (share <= worst_share) continue;
      worst = {member, room - caused[member]};
      worst_share = share;
    }
    return worst;
  }

  // Keeps the candidates whose leader still fits, and returns their weight.
  Weight narrow(const std::vector<Candidate>& candidates, std::size_t first_new,
                std::vector<Candidate>& kept) const {
    const LoadTable& parts = table_.parts();
    const std::vector<TransmissionIndex>& members = slot_.members();
    const std::span<const Word> conflicts = table_.conflicts(members[first_new]);
    kept.clear();
    Weight total = 0;
    for (Candidate candidate : candidates) {
      if (!candidate.open || has_bit(conflicts, candidate.leader)) continue;
      for (std::size_t place = first_new; place < members.size(); ++place) {
        candidate.borne += loads_from_[members[place]][candidate.leader];
      }
      const std::span<const Load> caused = parts.loads_from(candidate.leader);
      Load worst = candidate.borne;
      for (std::size_t place = 0; place < members.size(); ++place) {
        worst = std::max(worst, slot_.borne()[place] + caused[members[place]]);
      }
      if (worst > kCapacity || (parts.halves() > 1 && !slot_.fits(candidate.leader))) continue;
      kept.push_back(candidate);
      total += weight(candidate.leader);
    }
    return total;
  }

  void list_slot() {
    heavy_.push_back(table_.column_in(slot_));
    if (heavy_.size() < request_.wanted) return;
    const auto weigh = [&](const Column& column) { return weight_of(column.rows, weights_); };
    std::ranges::stable_sort(heavy_, std::greater(), weigh);
    heavy_.resize((heavy_.size() + 1) / 2);
    threshold_ = weigh(heavy_.back());
  }

  void take_slot() {
    Column column = table_.column_in(slot_);
    if (!is_heavy(request_, column.rows)) return;  // only rounding made it seem so
    // Lowering them further than needed spares the search many near copies of this matching.
    while (allowance() < 0) {
      const auto excess = static_cast<double>(-allowance());
      const double share = excess / (excess + static_cast<double>(request_.threshold));
      const double cut =
          std::min(std::max(manner_.overshoot * share, manner_.least_cut), (1 + share) / 2);
      for (const BundleIndex bundle : column.rows) {
        weights_[bundle] -= std::min(
            weights_[bundle], 1 + static_cast<Weight>(cut * static_cast<double>(weights_[bundle])));
      }
    }
    heavy_.push_back(std::move(column));
  }

  const BundleTable& table_;
  const PricingRequest& request_;
  const Stop& stop_;
  std::size_t most_steps_;
  std::size_t steps_ = 0;
  bool listing_;
  SearchManner manner_;
  unsigned hand_ = 0;
  std::size_t dealt_ = 0;  // the branches of the root so far
  bool wide_ = false;
  Weight threshold_;
  std::vector<Weight> weights_;
  std::vector<Column> heavy_;
  std::vector<const Load*> loads_from_;  // by part
  // Of the level that is being covered: a row for each candidate, and whether it is filled in.
  std::vector<Word> clashes_;
  std::vector<std::uint8_t> has_clashes_;
  std::vector<std::size_t> other_branches_;
  CliqueCover cover_;
  Slot slot_;
  std::deque<Level> levels_;
};

}  // namespace

HeavySearchResult search_heavy(const BundleTable& table, const PricingRequest& request,
                               std::size_t most_steps, const Stop& stop,
                               const SearchManner& manner) {
  if (manner.hands == 1) return HeavySearch(table, request, most_steps, stop, false, manner).run();
  std::vector<HeavySearchResult> of_hands(manner.hands);
  const unsigned threads = std::min(manner.threads, manner.hands);
  run_on_threads(threads, [&](unsigned thread) {
    for (unsigned hand = thread; hand < manner.hands; hand += threads) {
      of_hands[hand] = HeavySearch(table, request, most_steps, stop, false, manner).run(hand);
    }
  });
  HeavySearchResult all{{}, request.weights, true, 0};
  for (HeavySearchResult& one : of_hands) {
    std::ranges::move(one.heavy, std::back_inserter(all.heavy));
    std::ranges::transform(all.weights, one.weights, all.weights.begin(), std::ranges::min);
    all.complete = all.complete && one.complete;
    all.steps += one.steps;
  }
  return all;
}

HeavySearchResult list_heavy(const BundleTable& table, const PricingRequest& request,
                             std::size_t most_steps, const Stop& stop) {
  return HeavySearch(table, request, most_steps, stop, true, {}).run();
}

}  // namespace sinr
