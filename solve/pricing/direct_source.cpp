#include "solve/pricing/direct_source.hpp"

#include <algorithm>
#include <deque>

#include "solve/pricing/clique_cover.hpp"

namespace sinr {
namespace {

// After the first heavy matching, the search goes on for this long in the hope of more.
constexpr std::size_t kStepsAfterFind = 2000;

class HeaviestSearch {
 public:
  HeaviestSearch(const BundleTable& table, const PricingRequest& request, std::size_t most_steps,
                 const Stop& stop)
      : table_(table),
        request_(request),
        stop_(stop),
        most_steps_(most_steps),
        heavy_(request),
        cover_(table),
        slot_(table.parts()) {}

  PricingAnswer run() {
    std::vector<Candidate>& all = levels_.emplace_back().candidates;
    std::vector<double> rivalry(table_.size());
    for (BundleIndex bundle = 0; bundle < table_.size(); ++bundle) {
      if (request_.weights[bundle] == 0) continue;
      all.push_back({bundle, 0});
      Weight rivals = 0;
      for_each_bit(table_.conflicts(bundle), [&](std::size_t other) {
        rivals += 0 == 3 ? request_.weights[other] > 0 : request_.weights[other];
      });
      rivalry[bundle] = 0 == 1   ? -request_.weights[bundle]
                        : 0 == 2 ? request_.weights[bundle]
                                 : rivals;
    }
    // The cover takes bundles in this order, so those left to branch on rule out most.
    std::ranges::stable_sort(all, {}, [&](const Candidate& one) { return rivalry[one.bundle]; });
    const bool covered_all = explore(0, 0);
    return heavy_.answer(covered_all);
  }

 private:
  struct Candidate {
    BundleIndex bundle;
    Load borne;  // by its first link, from the slot
    bool open = true;
  };
  struct Level {
    std::vector<Candidate> candidates;
    std::vector<std::size_t> branches;
  };

  // False once the search has to give up.
  bool explore(std::size_t depth, Weight weight) {
    if (++steps_ > most_steps_ || (steps_ % 64 == 0 && stop_.requested())) return false;
    if (weight > heavy_.threshold()) offer_slot();
    if (levels_.size() == depth + 1) levels_.emplace_back();
    Level& level = levels_[depth];
    choose_branches(level, heavy_.threshold() - weight);
    for (const std::size_t branch : level.branches) {
      Candidate& chosen = level.candidates[branch];
      const std::size_t first_new = slot_.links().size();
      if (table_.try_add(slot_, chosen.bundle)) {
        const Weight grown = weight + request_.weights[chosen.bundle];
        const Weight left = narrow(level.candidates, first_new, levels_[depth + 1].candidates);
        if (grown + left > heavy_.threshold() && !explore(depth + 1, grown)) return false;
        table_.remove(slot_, chosen.bundle);
      }
      chosen.open = false;
    }
    return true;
  }

  // A matching that gains more than `allowance` has one of the candidates that stay uncovered.
  void choose_branches(Level& level, Weight allowance) {
    level.branches.clear();
    cover_.reset(allowance);
    for (std::size_t index = 0; index < level.candidates.size(); ++index) {
      const BundleIndex bundle = level.candidates[index].bundle;
      if (!cover_.try_cover(bundle, request_.weights[bundle])) level.branches.push_back(index);
    }
    std::ranges::reverse(level.branches);
  }

  // Keeps the candidates whose first link still fits, and returns their weight.
  Weight narrow(const std::vector<Candidate>& candidates, std::size_t first_new,
                std::vector<Candidate>& kept) const {
    const LoadTable& parts = table_.parts();
    const std::vector<LinkIndex>& members = slot_.links();
    const std::span<const Word> conflicts = table_.conflicts(members[first_new]);
    kept.clear();
    Weight total = 0;
    for (Candidate candidate : candidates) {
      if (!candidate.open || has_bit(conflicts, candidate.bundle)) continue;
      for (std::size_t place = first_new; place < members.size(); ++place) {
        candidate.borne += parts.load(members[place], candidate.bundle);
      }
      const std::span<const Load> caused = parts.loads_from(candidate.bundle);
      Load worst = candidate.borne;
      for (std::size_t place = 0; place < members.size(); ++place) {
        worst = std::max(worst, slot_.borne()[place] + caused[members[place]]);
      }
      if (worst > kCapacity) continue;
      kept.push_back(candidate);
      total += request_.weights[candidate.bundle];
    }
    return total;
  }

  void offer_slot() {
    heavy_.offer(table_.bundles_in(slot_));
    if (!heavy_.empty() && !request_.exhaustive) {
      most_steps_ = std::min(most_steps_, steps_ + std::max(steps_ / 2, kStepsAfterFind));
    }
  }

  const BundleTable& table_;
  const PricingRequest& request_;
  const Stop& stop_;
  std::size_t most_steps_;
  std::size_t steps_ = 0;
  HeavyMatchings heavy_;
  CliqueCover cover_;
  Slot slot_;
  std::deque<Level> levels_;
};

}  // namespace

PricingAnswer DirectSource::price(const PricingRequest& request, const Stop& stop) {
  return HeaviestSearch(*table_, request, most_steps_, stop).run();
}

}  // namespace sinr
