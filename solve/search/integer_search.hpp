#pragma once

#include "solve/search/backtracking.hpp"
#include "solve/search/branch_and_price.hpp"
#include "solve/search/fractional_search.hpp"

namespace sinr {

// Closes in on the shortest frame with a given number of repeats. It asks whether the lower bound
// can be met, and raises that by one slot whenever the answer is proven to be no.
class IntegerSearch {
 public:
  // Rounds the fractional frame. `fractional` must outlive the search, and is offered its frames.
  IntegerSearch(FractionalSearch& fractional, Demand repeats, BoundsListener listener,
                const Stop& stop);

  // Tries the heuristics once.
  void guess(Budget& budget);
  // Goes on until the bounds meet, or a stop.
  void prove(const Stop& stop);
  const IntegerResult& result() const { return result_; }

 private:
  bool finished(const Stop& stop) const { return result_.optimal() || stop.requested(); }
  bool lp_may_help(const Budget& budget) const;
  void offer(const Frame& frame);
  void raise_bound();
  Relaxation core_for_repeats();
  double polish(const Frame& frame, double patience, Budget budget);
  void extend(Frame of_core, Budget& budget);
  void dive_once(Budget& budget);
  void backtrack(Budget budget);
  void branch(Budget budget);

  FractionalSearch* fractional_;
  const Instance* instance_;
  Demand repeats_;
  BoundsListener listener_;
  IntegerResult result_;
  Frame rounded_;
  std::optional<BranchAndPrice> tree_;
  std::optional<Backtracking> backtracking_;
  int dives_ = 0;
  std::minstd_rand random_;
};

}  // namespace sinr
