#pragma once

#include "solve/fractional/core_search.hpp"
#include "solve/frames/first_fit.hpp"
#include "solve/integer/branch_and_price.hpp"
#include "solve/integer/dsatur.hpp"
#include "solve/integer/side_by_side.hpp"
#include "solve/integer/slot_bounds.hpp"

namespace sinr {

// Closes in on the shortest frame for fixed demands and a given number of repeats. It asks whether
// the lower bound can be met, and raises that by one slot whenever the answer is proven to be no.
class IntegerSearch {
 public:
  // Rounds the fractional frame. `fractional` must outlive the search, and is offered its frames.
  IntegerSearch(CoreSearch& fractional, Demand repeats, BoundsListener listener, const Stop& stop);

  // Tries the heuristics once.
  void guess(Budget& budget, bool hasty);
  // Goes on until the bounds meet, or a stop.
  void prove(const Stop& stop);
  SlotBounds& bounds() { return bounds_; }
  // In the units of a Budget.
  double work() const { return work_; }

 private:
  // One technique's part in a round. Its job changes nothing of the search, and may run beside
  // others. Then its outcome is taken in, which gives the units that it has spent.
  struct Turn {
    SideJob job;
    std::function<double(const Stop&)> take_outcome;
  };
  // A frame of the core, and what became of it.
  struct Extension {
    Completion completion;
    Frame shortened;
    bool promising = false;  // whether it served the whole core within the lower bound
  };

  bool finished(const Stop& stop) const { return bounds_.met() || stop.requested(); }
  bool end_is_in_sight() const;
  bool lp_may_help(const Budget& budget) const;
  void raise_bound(SharedRefutation refutation);
  Relaxation core_for_repeats() const;
  Frame shortened(const Frame& frame, double patience, Context& context, Budget& budget) const;
  Extension extended(Frame of_core, Context& context, Budget& budget) const;
  void take(const Extension& extension, const Stop& stop);

  Turn local_search(const Frame& frame, double patience, double units);
  Turn dive_turn(double units, bool hasty);
  Turn backtracking(double units);
  double take_turns(const std::vector<Turn>& turns, const Stop& stop);
  void dive_once(Budget& budget, bool hasty);
  double try_heuristics(double units, const Stop& stop);
  void branch(Budget budget);

  CoreSearch* fractional_;
  const Instance* instance_;
  Core* core_ = nullptr;  // filled only once it is needed
  SlotBounds bounds_;
  Frame rounded_;
  std::optional<BranchAndPrice> tree_;
  std::optional<Dsatur> dsatur_;
  int dives_ = 0;
  double dive_work_ = 0;
  double work_ = 0;
  std::mt19937 seeds_;  // of the dives
};

}  // namespace sinr
