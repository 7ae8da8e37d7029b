#pragma once

#include <deque>
#include <random>

#include "solve/frames/eviction.hpp"
#include "solve/result.hpp"

namespace sinr {

// Shortens a frame a slot at a time. The links of the slot that goes wait in a queue. Each in turn
// takes the slot where it evicts the least weight, and a link grows heavier whenever it is
// evicted, so the links that are hard to place end up placed first.
class SlotSearch {
 public:
  SlotSearch(const LoadTable& loads, const Frame& start);

  // Goes on until the frame has `target` slots, or `patience` moves in a row did not shorten it.
  void run(const mpz_class& target, std::size_t patience, const Stop& stop);
  const Frame& best() const { return best_; }
  // By link: how hard it has been to place.
  const std::vector<Weight>& weights() const { return weights_; }

 private:
  void empty_lightest_slot();
  void place(LinkIndex link);
  void keep_frame();

  Frame fixed_;  // of a long frame, the slots that the search leaves alone
  std::vector<Slot> slots_;
  std::deque<LinkIndex> waiting_;
  std::vector<Weight> weights_;
  Eviction eviction_;
  std::minstd_rand random_;
  Frame best_;
};

}  // namespace sinr
