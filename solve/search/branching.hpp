#pragma once

#include "solve/pricing/bundle_table.hpp"
#include "solve/result.hpp"

namespace sinr {

// A question that splits the frames in two: do these bundles share at least `slots` slots? With
// demands of 1 it is the rule of Ryan and Foster. Either answer is again a list of bundles, so
// pricing stays the same problem.
struct Branching {
  BundleIndex first = 0;
  BundleIndex second = 0;
  Demand slots = 1;
};

// The questions that a fractional frame, trimmed to its demands, leaves open; the best first.
// `hardness` is by bundle.
std::vector<Branching> open_branchings(const Frame& frame, std::span<const double> hardness);

struct Subproblem {
  std::vector<Bundle> bundles;
  // To start the LP with. What they hold need not fit together.
  std::vector<Matching> columns;
};

// Yes: a new bundle of both takes over so much of their demands.
Subproblem joined(Subproblem problem, const Branching& branching);
// No: all but `slots` - 1 of the first one's demand keeps apart from the second.
Subproblem separated(Subproblem problem, const Branching& branching);

}  // namespace sinr
