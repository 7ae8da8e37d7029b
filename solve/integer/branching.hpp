#pragma once

#include "solve/lp/relaxation.hpp"

namespace sinr {

// A question that splits the frames in two. Either: do these bundles share at least `least` slots?
// With demands of 1 that is the rule of Ryan and Foster (1981), and each answer is again a list of
// bundles, so pricing stays the same problem. Or: is this side variable at least `least`?
struct Branching {
  BundleIndex first = 0;
  BundleIndex second = 0;
  Demand least = 1;
  std::optional<std::size_t> variable = std::nullopt;
};

using ScoredBranchings = std::vector<std::pair<double, Branching>>;
std::vector<Branching> best_first(ScoredBranchings scored);

// The questions that fractional side values leave open, those most in doubt first.
std::vector<Branching> side_branchings(const Cover& cover, const Master& master);
// Those that a fractional cover with whole side values, trimmed to its needs, leaves open. Those
// come first that are most in doubt, and whose bundles weigh most in the LP.
std::vector<Branching> pair_branchings(const Cover& cover, const Master& master);

// For a pair, a new bundle of both takes over so much of their demands.
void answer_yes(Relaxation& relaxation, const Branching& branching);
// For a pair, all but `least` - 1 of the first one's demand keeps apart from the second.
void answer_no(Relaxation& relaxation, const Branching& branching);

}  // namespace sinr
