#include "lib/verify/proof_backtracking.hpp"

#include <algorithm>

namespace sinr {
namespace {

constexpr std::size_t kMostBacktrackedSlots = 10'000;
constexpr std::uint64_t kPlacementsBetweenPolls = 4096;

ProofWeights all_in_demand(std::span<const ProofBundle> bundles) {
  ProofWeights weights;
  for (std::size_t bundle = 0; bundle < bundles.size(); ++bundle) {
    if (bundles[bundle].demand > 0) weights[bundle] = 1;
  }
  return weights;
}

class BacktrackingCheck {
 public:
  BacktrackingCheck(const ProofModel& model, std::span<const ProofBundle> bundles,
                    std::size_t slots)
      : table_(table_of_bundles(model, bundles, all_in_demand(bundles), 1)),
        item_of_(bundles.size()),
        lacking_(bundles.size()),
        slots_(slots, {{}, std::vector<bool>(table_.size())}) {
    for (std::uint32_t item = 0; item < table_.size(); ++item) {
      const std::size_t bundle = table_.items[item].bundle;
      item_of_[bundle] = item;
      lacking_[bundle] = std::min<mpz_class>(bundles[bundle].demand, slots + 1).get_ui();
    }
  }

  void run(ProofReader& reader, const SearchLimits& limits) {
    std::uint64_t placements = 0;
    do {
      const std::size_t bundle = reader.index(lacking_.size(), "bundle");
      if (lacking_[bundle] == 0) reader.refuse("this bundle needs no further slot");
      if (Cases cases = cases_of(bundle); !cases.slots.empty()) path_.push_back(std::move(cases));
      while (!path_.empty() && !enter_next(path_.back())) path_.pop_back();
      if (++placements % kPlacementsBetweenPolls != 0) continue;
      if (limits.on_progress) limits.on_progress();
      if (limits.stop.requested()) throw ProofStopped();
    } while (!path_.empty());
  }

 private:
  struct Filling {
    std::vector<std::uint32_t> members;
    std::vector<bool> barred;  // by item: an earlier case had it here
  };
  // The slots that a bundle may take next. The empty ones are alike, and count as one.
  struct Cases {
    std::size_t bundle;
    std::vector<std::size_t> slots = {};
    std::size_t entered = 0;
  };

  // None, if it lacks more slots than it can join.
  Cases cases_of(std::size_t bundle) const {
    Cases cases{bundle};
    std::size_t slot = 0;
    for (; slot < slots_.size() && !slots_[slot].members.empty(); ++slot) {
      if (can_join(item_of_[bundle], slots_[slot])) cases.slots.push_back(slot);
    }
    if (cases.slots.size() + slots_.size() - slot < lacking_[bundle]) return {bundle};
    if (slot < slots_.size()) cases.slots.push_back(slot);
    return cases;
  }

  bool can_join(std::uint32_t item, const Filling& slot) const {
    const auto clashes = [&](std::uint32_t member) {
      return member == item || has_bit(table_.conflicts[item], member);
    };
    if (slot.barred[item] || std::ranges::any_of(slot.members, clashes)) return false;
    const auto is_drowned = [&](std::uint32_t victim) {
      for (unsigned half = 0; half < table_.halves; ++half) {
        const std::size_t receiver = table_.receiver(victim, half);
        std::int64_t load = table_.load(item, receiver);
        for (const std::uint32_t member : slot.members) load += table_.load(member, receiver);
        if (load > Physics::kWholeMargin) return true;
      }
      return false;
    };
    return !is_drowned(item) && std::ranges::none_of(slot.members, is_drowned);
  }

  // False, with all as it was before the first, once each case is done.
  bool enter_next(Cases& cases) {
    const std::uint32_t item = item_of_[cases.bundle];
    if (cases.entered > 0) {
      Filling& left = slots_[cases.slots[cases.entered - 1]];
      left.members.pop_back();
      left.barred[item] = true;
      ++lacking_[cases.bundle];
    }
    if (cases.entered == cases.slots.size()) {
      for (const std::size_t slot : cases.slots) slots_[slot].barred[item] = false;
      return false;
    }
    slots_[cases.slots[cases.entered++]].members.push_back(item);
    --lacking_[cases.bundle];
    return true;
  }

  WeightedTransmissions table_;
  std::vector<std::uint32_t> item_of_;  // by bundle in demand
  std::vector<std::size_t> lacking_;    // by bundle
  std::vector<Filling> slots_;          // the empty ones last
  std::vector<Cases> path_;
};

}  // namespace

void check_backtracking(const ProofModel& model, std::span<const ProofBundle> bundles,
                        const mpz_class& slots, ProofReader& reader, const SearchLimits& limits) {
  const auto has_choice = [&](const ProofBundle& bundle) {
    return bundle.services.size() > 1 || model.services()[bundle.services[0]].ways.size() > 1;
  };
  const auto is_unfit = [&](const ProofBundle& one) { return one.demand > 0 && has_choice(one); };
  if (model.physics().network().radio().channels > 1 || std::ranges::any_of(bundles, is_unfit)) {
    reader.refuse("backtracking needs one channel, and one way to send each bundle");
  }
  if (slots > kMostBacktrackedSlots) reader.refuse("these are too many slots for backtracking");
  BacktrackingCheck(model, bundles, slots < 0 ? 0 : slots.get_ui()).run(reader, limits);
}

}  // namespace sinr
