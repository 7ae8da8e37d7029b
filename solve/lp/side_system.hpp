#pragma once

#include <string>

#include "solve/lp/linear_program.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// Whole numbers that the master LP chooses together with the slots, such as the packets of some
// flows on a link.
struct SideVariable {
  std::optional<BundleIndex> row = std::nullopt;  // each unit needs a slot of this bundle
  std::int64_t most = 0;                          // no best frame needs more
  bool allowed = true;
  std::int64_t cost = 0;
  double tie_cost = 0;  // see Master::break_ties()
};

// Its terms, over the side variables, add up to at least `least`.
struct SideConstraint {
  Terms terms;
  std::int64_t least = 0;
  std::string fact = {};  // what a proof calls it (docs/proofs.md)
};

// Where the needs of the master's rows come from, beyond their own demands.
struct SideSystem {
  std::vector<SideVariable> variables;
  std::vector<SideConstraint> constraints;
  // If any, slots cost nothing themselves, but each takes 1 from this constraint.
  std::optional<std::size_t> slot_constraint = std::nullopt;
};

}  // namespace sinr
