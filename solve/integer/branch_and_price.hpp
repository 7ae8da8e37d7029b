#pragma once

#include "solve/integer/lane.hpp"

namespace sinr {

// Decides whether some bundles fit into `target` slots, by branch and price (for colouring,
// Mehrotra and Trick, 1996). A subproblem is given up only when a certificate, checked by exact
// pricing in integers, bounds it above the target. Threads share the trials of a small tree's
// branchings. A large one is dealt out to lanes, which learn of each other only between turns. So
// threads change nothing but the time.
class BranchAndPrice {
 public:
  // The root's context must outlive it.
  BranchAndPrice(const Relaxation& root, mpz_class target, CutFinding find_cuts = {});
  BranchAndPrice(const BranchAndPrice&) = delete;
  BranchAndPrice& operator=(const BranchAndPrice&) = delete;

  // Goes on while the budget lasts. Returns a frame that meets the target.
  std::optional<Frame> run(Budget& budget);
  // The side values of the last frame.
  const std::vector<mpz_class>& side_values() const { return side_values_; }
  // Whether it is proven that there is no such frame.
  bool refuted() const { return lanes_.empty(); }
  // Whole once it is refuted(). Null unless the context keeps proofs.
  const SharedRefutation& proof() const { return proof_; }
  // The share of the tree that is refuted, if the two sides of each branching count alike.
  double progress() const;
  // Takes over the bundles that the root has gained. What was refuted stays so with more links.
  void catch_up_with(const Relaxation& root);

 private:
  void open_lanes();
  std::optional<WholeSolution> take_turns(const Lane::Briefing& briefing, Budget& budget);

  Context* context_;
  TreeQuestion question_;
  std::size_t root_bundles_;
  // All subproblems share a store that must price, or what they learn of single channels.
  bool keeps_to_a_thread_;
  std::vector<Lane> lanes_;
  PseudoCosts pseudo_costs_;
  SharedRefutation proof_;
  std::size_t nodes_ = 0;
  double work_ = 0;
  std::vector<mpz_class> side_values_;
};

}  // namespace sinr
