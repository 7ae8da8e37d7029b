// The search of a window in 16-bit lanes, compiled by Highway once for each instruction set.
//
// The idea. A step subtracts one row of loads from the slacks of all links at once, and tests all
// candidates against each chosen link at once. A leaf lays the 256 subsets of its candidates across
// lanes, and keeps each subset's least slack over those links that could overflow at all.
//
// Why it is exact. Slacks and loads are rounded down to the same unit, so after k loads the narrow
// slack d is within (-1, k) units of the true one. Hence d < 0 proves an overload, d >= k proves
// there is none, and the few sets with 0 <= d < k are handed to the 64-bit rule.

#include <bit>
#include <cstring>
#include <limits>

#include "enum/kernel/window.hpp"

#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "enum/kernel/vector_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
#include "enum/kernel/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace sinr::HWY_NAMESPACE {

template <bool kMaximal>
class WindowWalk {
 public:
  WindowWalk(const Window& window, Harvest& harvest) : window_(window), harvest_(harvest) {}

  // `chosen` has every lane that bears load, and `joiners` those that could each be added.
  // Flattened, so that the shared helpers are compiled for this instruction set too.
  HWY_FLATTEN HWY_NOINLINE bool search(const Window::Row& slack, Word chosen, Word candidates,
                                       Word joiners) {
    const Word leaf = _pdep_u64(low_bits(kLeafLinks), candidates);
    const Word branches = candidates & ~leaf;
    // All steps come first: they overlap, and each child then knows its branches without waiting.
    std::array<Window::Row, Window::kLanes - kLeafLinks> slacks;
    std::array<Word, Window::kLanes - kLeafLinks> fits;
    unsigned child = 0;
    for (Word rest = branches; rest != 0; rest &= rest - 1, ++child) {
      const unsigned lane = _tzcnt_u64(rest);
      const Word bit = Word{1} << lane;
      const Word others = kMaximal ? joiners & ~bit : candidates & (bit - 1);
      (Lanes(slack) - Lanes(window_.from[lane])).store(slacks[child]);
      fits[child] = fitting(slacks[child], chosen | bit, others & ~window_.conflicts[lane]);
    }
    harvest_leaf(slack, chosen, leaf, joiners & ~leaf);
    child = 0;
    for (Word rest = branches; rest != 0; rest &= rest - 1, ++child) {
      const Word bit = rest & -rest;
      if (HWY_UNLIKELY(harvest_.spent())) return stop_at(chosen | bit);
      --harvest_.nodes_left;
      const Word offered = candidates & (bit - 1) & ~window_.conflicts[_tzcnt_u64(rest)];
      if (!search_child(slacks[child], chosen | bit, offered, fits[child])) return false;
    }
    return true;
  }

 private:
  struct Leaf {
    Word lanes;
    std::array<const Narrow*, kLeafLinks> rows;
  };

  HWY_INLINE bool search_child(const Window::Row& slack, Word chosen, Word offered, Word fit) {
    Tape* const tape = harvest_.tape;
    const std::size_t start = tape != nullptr ? tape->bytes().size() : 0;
    if (tape != nullptr) tape->put_mask(_pext_u64(~fit, offered), std::popcount(offered));
    if constexpr (!kMaximal) return search(slack, chosen, fit, fit);

    const std::uint64_t before = harvest_.matchings;
    const bool finished = always_extendable(slack, chosen, fit & offered, fit & ~offered) ||
                          search(slack, chosen, fit & offered, fit);
    if (finished && tape != nullptr && harvest_.matchings == before) {
      tape->rewind(start);
      tape->put_barren_child(std::popcount(offered));
    }
    return finished;
  }

  // A narrow slack of at least this is certain, once `more` links have joined the chosen ones.
  Narrow certain(Word chosen, int more) const {
    return static_cast<Narrow>(std::popcount(chosen & ~window_.chosen) + more);
  }

  HWY_INLINE Word fitting(const Window::Row& slack, Word chosen, Word offered) {
    Lanes least(slack);
    for (Word rest = chosen; rest != 0; rest &= rest - 1) {
      const unsigned victim = _tzcnt_u64(rest);
      least.lower_to(Lanes(slack[victim]) - Lanes(window_.onto[victim]));
    }
    Word fit = offered & ~least.below(0);
    for (Word doubtful = fit & least.below(certain(chosen, 1)); HWY_UNLIKELY(doubtful != 0);
         doubtful &= doubtful - 1) {
      const Word bit = doubtful & -doubtful;
      if (!recheck(chosen | bit)) fit &= ~bit;
    }
    return fit;
  }

  HWY_INLINE void harvest_leaf(const Window::Row& slack, Word chosen, Word lanes, Word others) {
    Leaf leaf{lanes, {}};
    Table conflicting = Table::none();
    Word rest = lanes;
    HWY_UNROLL(8)
    for (unsigned j = 0; j < kLeafLinks; ++j, rest &= rest - 1) {
      const unsigned lane = _tzcnt_u64(rest);
      leaf.rows[j] = window_.from[lane].data();
      conflicting.add_both(subsets_with(j), subsets_against(lane, lanes));
    }
    const unsigned size = std::popcount(lanes);
    const SubsetTable impossible = conflicting.subsets();
    const SubsetTable possible = subsets_of_first(size) - impossible;
    const SubsetTable overloaded = subsets_overloaded(slack, chosen, leaf, possible);
    if constexpr (kMaximal) {
      const SubsetTable kept = maximal_subsets(possible - overloaded);
      harvest_.take_maximal_leaf(std::popcount(chosen),
                                 not_extendable(kept, slack, chosen, leaf, others));
    } else {
      harvest_.take_leaf(std::popcount(chosen), size, impossible, overloaded);
    }
  }

  const SubsetTable& subsets_against(unsigned lane, Word leaf_lanes) const {
    return kSubsetsMeeting[_pext_u64(window_.conflicts[lane], leaf_lanes)];
  }

  // Exact for the subsets that are `asked` about.
  HWY_INLINE SubsetTable subsets_overloaded(const Window::Row& slack, Word chosen, const Leaf& leaf,
                                            const SubsetTable& asked) {
    const Narrow sure = certain(chosen, kLeafLinks);
    Lanes under_all(slack);
    HWY_UNROLL(8)
    for (const Narrow* row : leaf.rows) under_all = under_all - Lanes(row);
    Word at_risk = under_all.below(sure) & (chosen | leaf.lanes);
    if (at_risk == 0) return {};

    SubsetSlacks least;
    for (; at_risk != 0; at_risk &= at_risk - 1) {
      const unsigned victim = _tzcnt_u64(at_risk);
      const unsigned member = _tzcnt_u32(_pext_u64(at_risk & -at_risk, leaf.lanes) | kSubsets);
      least.lower_to(slack[victim], leaf.rows, victim, member);
    }
    SubsetTable overloaded = least.below(0);
    if (HWY_UNLIKELY(least.any_from_zero_to(sure))) {
      settle((least.below(sure) - overloaded) & asked, chosen, leaf.lanes, overloaded);
    }
    return overloaded;
  }

  HWY_NOINLINE void settle(const SubsetTable& doubtful, Word chosen, Word leaf_lanes,
                           SubsetTable& overloaded) {
    for (unsigned word = 0; word < SubsetTable::kWords; ++word) {
      for (Word rest = doubtful.words[word]; rest != 0; rest &= rest - 1) {
        const unsigned subset = 64 * word + _tzcnt_u64(rest);
        if (!recheck(chosen | _pdep_u64(subset, leaf_lanes))) overloaded.add(subset);
      }
    }
  }

  SubsetTable not_extendable(SubsetTable kept, const Window::Row& slack, Word chosen,
                             const Leaf& leaf, Word others) {
    for (; others != 0 && !kept.empty(); others &= others - 1) {
      const unsigned lane = _tzcnt_u64(others);
      const SubsetTable open = kept - subsets_against(lane, leaf.lanes);
      if (open.empty()) continue;
      Window::Row next;
      (Lanes(slack) - Lanes(window_.from[lane])).store(next);
      kept -= open - subsets_overloaded(next, chosen | Word{1} << lane, leaf, open);
    }
    return kept;
  }

  // As the plain kernel's, but it may say no where that one says yes.
  bool always_extendable(const Window::Row& slack, Word chosen, Word candidates,
                         Word others) const {
    Lanes under_all(slack);
    for (Word rest = candidates; rest != 0 && others != 0; rest &= rest - 1) {
      others &= ~window_.conflicts[_tzcnt_u64(rest)];
      under_all = under_all - Lanes(window_.from[_tzcnt_u64(rest)]);
    }
    for (; others != 0; others &= others - 1) {
      const Word at_risk = (under_all - Lanes(window_.from[_tzcnt_u64(others)]))
                               .below(certain(chosen | candidates, 1));
      if ((at_risk & (chosen | candidates | (others & -others))) == 0) return true;
    }
    return false;
  }

  // Asks the exact rule about those members of the set whose narrow slack is not certain.
  bool recheck(Word members) {
    const Word added = members & ~window_.chosen;
    Lanes slack(window_.slack);
    for (Word rest = added; rest != 0; rest &= rest - 1) {
      slack = slack - Lanes(window_.from[_tzcnt_u64(rest)]);
    }
    for (Word rest = members & slack.below(certain(members, 0)); rest != 0; rest &= rest - 1) {
      ++harvest_.rechecks;
      if (window_.exact_slack(_tzcnt_u64(rest), added) < 0) return false;
    }
    return true;
  }

  HWY_NOINLINE bool stop_at(Word chosen) {
    for (unsigned lane = Window::kLanes; lane-- > 0;) {
      if ((((chosen & ~window_.chosen) >> lane) & 1) != 0) {
        harvest_.stopped_at.push_back(window_.bearers[lane].link);
      }
    }
    return false;
  }

  const Window& window_;
  Harvest& harvest_;
};

bool search_window(const Window& window, bool maximal, Harvest& harvest) {
  const Word joiners = window.candidates | window.passed;
  return maximal ? WindowWalk<true>(window, harvest)
                       .search(window.slack, window.chosen, window.candidates, joiners)
                 : WindowWalk<false>(window, harvest)
                       .search(window.slack, window.chosen, window.candidates, joiners);
}

}  // namespace sinr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace sinr {

// The compiler's own probe, because merely loading Highway's library calibrates a timer for 5 ms.
WindowSearch window_search([[maybe_unused]] Kernel kernel) {
#if HWY_TARGETS & HWY_AVX3
  if (kernel == Kernel::avx512 && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
    return &N_AVX3::search_window;
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  if (kernel == Kernel::avx2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
      __builtin_cpu_supports("fma")) {
    return &N_AVX2::search_window;
  }
#endif
  return nullptr;
}

}  // namespace sinr
#endif
