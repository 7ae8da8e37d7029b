#pragma once

#include <deque>
#include <random>

#include "solve/base/budget.hpp"
#include "solve/base/result.hpp"
#include "solve/frames/eviction.hpp"
#include "solve/model/services.hpp"

namespace sinr {

// Shortens a frame a slot at a time, by the impasse search of Morgenstern (1996) with weights. The
// links of the slot that goes wait in a queue. Each in turn takes the slot where it evicts the
// least weight, and a link grows heavier whenever it is evicted, so the links that are hard to
// place end up placed first.
class SlotSearch {
 public:
  SlotSearch(const Services& services, const Frame& start);

  // Goes on until the frame has `target` slots, or each link has had `patience` moves on average
  // since it last got shorter. False if the budget ran out first.
  bool run(const mpz_class& target, double patience, Budget& budget);
  const Frame& best() const { return best_; }
  // How hard it has been to place.
  Weight weight(ServiceIndex service) const { return weights_[services_->ways(service).front()]; }

 private:
  struct Move {
    Weight cost;
    Slot* slot = nullptr;
    TransmissionIndex way = 0;
  };

  void empty_lightest_slot();
  void index_slots();
  void try_slot(Slot& slot, TransmissionIndex way, Move& best);
  void try_all_slots(ServiceIndex service, Move& best);
  void try_slots_by_conflicts(TransmissionIndex way, Move& best);
  void place(ServiceIndex service);
  void set_weight(ServiceIndex service, Weight weight);
  void step();
  void keep_slots();
  Frame kept_frame() const;

  const Services* services_;
  Frame fixed_;  // of a long frame, the slots that the search leaves alone
  std::vector<Slot> slots_;
  std::deque<ServiceIndex> waiting_;
  std::vector<Weight> weights_;  // by transmission: that of its service
  Eviction eviction_;
  std::minstd_rand random_;
  std::size_t placed_ = 0;  // links in the open slots
  std::size_t idle_moves_ = 0;
  double move_units_ = 0;  // of the last move
  // By transmission, the open slots that hold it. It is kept only where slots are large, so that
  // a link's conflicts are far fewer than the members of all slots.
  std::vector<std::vector<std::uint32_t>> slots_of_;
  std::vector<std::pair<Weight, std::uint32_t>> slots_by_cost_;
  // The open slots when last no link was waiting: their links in a row, and how many each has.
  std::vector<TransmissionIndex> kept_links_;
  std::vector<std::size_t> kept_sizes_;
  Frame best_;
};

}  // namespace sinr
