#pragma once

#include "solve/fractional/whole_lp.hpp"
#include "solve/integer/branch_and_price.hpp"
#include "solve/integer/dive.hpp"
#include "solve/integer/slot_bounds.hpp"

namespace sinr {

// Closes in on the shortest frame while it chooses the routes and the rates too, on the whole LP.
class JointSearch {
 public:
  // Rounds the fractional frame. All must outlive the search. `lp` is stated for these needs, or
  // null if it is out of reach.
  JointSearch(Context& context, const Requirements& needs, const WholeLp* lp,
              const Bounds& fractional, SlotBounds& bounds, const Stop& stop);

  // Tries the heuristics once.
  void guess(Budget& budget, bool hasty);
  // Goes on until the bounds meet, or a stop.
  void prove(const Stop& stop);
  // In the units of a Budget.
  double work() const { return work_; }

 private:
  bool lp_may_help(const Budget& budget) const;
  const Relaxation& root(Budget& budget);
  CutFinding cut_finding() const;
  CutFinding cut_finding_for_lower_bound() const;
  void raise_to_root_bound(const Convergence& outcome);
  void offer(Allotment load, Frame slots, Budget& budget);
  void search_locally(double patience, Budget& budget);
  void dive_once(Budget& budget, bool hasty);
  void branch(Budget budget);

  Context* context_;
  const Requirements* needs_;
  const WholeLp* lp_;
  SlotBounds* bounds_;
  std::optional<Relaxation> root_;
  std::string root_steps_;  // of a proof: what the root knows
  std::optional<BranchAndPrice> tree_;
  int dives_ = 0;
  double work_ = 0;
  std::minstd_rand random_;
};

}  // namespace sinr
