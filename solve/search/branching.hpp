#pragma once

#include "solve/lp/relaxation.hpp"

namespace sinr {

// A question that splits the frames in two: do these bundles share at least `slots` slots? With
// demands of 1 it is the rule of Ryan and Foster. Either answer is again a list of bundles, so
// pricing stays the same problem.
struct Branching {
  BundleIndex first = 0;
  BundleIndex second = 0;
  Demand slots = 1;
};

// The questions that a fractional frame, trimmed to its demands, leaves open. Those come first
// that are most in doubt, and whose bundles weigh most in the LP.
std::vector<Branching> open_branchings(const Frame& frame, const Master& master);

// Yes: a new bundle of both takes over so much of their demands.
void join(Relaxation& relaxation, const Branching& branching);
// No: all but `slots` - 1 of the first one's demand keeps apart from the second.
void separate(Relaxation& relaxation, const Branching& branching);

}  // namespace sinr
