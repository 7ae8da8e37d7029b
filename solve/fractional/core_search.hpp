#pragma once

#include "solve/fractional/bounds.hpp"
#include "solve/fractional/core.hpp"
#include "solve/fractional/wide_search.hpp"
#include "solve/frames/refinement.hpp"

namespace sinr {

// Closes in on the fractional value of fixed demands from both sides: row generation on a core LP
// takes turns with local search on frames. On a wide network, a WideSearch soon takes over most
// of both sides. Certificates go by service.
class CoreSearch {
 public:
  // Finds first bounds, whatever the stop says. The instance must outlive the search.
  CoreSearch(const Instance& instance, BoundsListener listener, const Stop& stop);

  Bounds& bounds() { return bounds_; }
  void offer(const Certificate& certificate);
  // Starts from the slots of a frame, which may be for other demands.
  void reuse(const Frame& frame, const Stop& stop);
  // The paper's method: one LP over all the links, with every one of these columns.
  void solve_over(const std::vector<Matching>& columns, const Stop& stop);
  // Goes on until the bounds meet, a stop, or enough(work()) between two turns. A later call takes
  // up the work again.
  void run(unsigned threads, const Stop& stop, const std::function<bool(double)>& enough);

  const std::vector<ServiceIndex>& clique() const { return clique_; }
  const Instance& instance() const { return *instance_; }
  // Whether the LP is small enough to work on, and to leave soon after a stop.
  bool lp_in_reach() const;
  // The first call fills it with the services that bound the value, or were hardest to place.
  Core& core();
  // What the LP has cost so far, in the units of a Budget.
  double work() const { return work_; }

 private:
  void take_turn(unsigned threads, const Stop& stop);
  void plan_wide_turn();
  void work_on_bound(unsigned threads, Budget& budget);
  void refine(const mpq_class& bound, double units, const std::atomic<bool>& needless,
              const Stop& stop);
  void generate_rows(Budget& budget);
  void grow_core(const std::vector<ServiceIndex>& overflow);
  bool core_holds_most() const;

  const Instance* instance_;
  Bounds bounds_;
  Refinement refinement_;
  std::vector<ServiceIndex> hardest_first_;
  std::vector<ServiceIndex> clique_;
  Core core_;
  std::optional<WideSearch> wide_;
  bool core_has_turn_ = true;
  Frame reused_;
  double turn_units_ = 0;       // until the first turn
  double last_bound_work_ = 0;  // in the turn before
  double work_ = 0;
};

}  // namespace sinr
