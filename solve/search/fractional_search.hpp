#pragma once

#include <functional>

#include "solve/frames/slot_search.hpp"
#include "solve/search/core.hpp"

namespace sinr {

// Told the lower and the upper bound whenever one moves.
using BoundsListener = std::function<void(const mpq_class&, const mpq_class&)>;

// Closes in on the fractional value from both sides.
class FractionalSearch {
 public:
  // Finds first bounds, whatever the stop says. The instance and the core must outlive it.
  FractionalSearch(const Instance& instance, Core& core, BoundsListener listener, const Stop& stop);

  // Takes a frame that serves exactly the demands, if it is better or as good and shorter.
  void offer(const Frame& frame);
  // Goes on until the bounds meet, or a stop.
  void run(ColumnSource* source, unsigned threads, const Stop& stop);

  bool optimal() const { return frame_.value() == lower_bound_; }
  const Frame& frame() const { return frame_; }
  const Certificate& certificate() const { return certificate_; }
  const mpq_class& lower_bound() const { return lower_bound_; }
  // The shortest frame of one repeat that was met on the way.
  const Frame& whole_frame() const { return whole_frame_; }
  // The links, those that were hardest to place first.
  std::vector<LinkIndex> by_hardness(std::vector<LinkIndex> links) const;
  // Makes the core hold at least the links of the certificate, and the hardest others.
  void seed_core();

 private:
  void offer(const Certificate& certificate);
  void tighten(ColumnSource* source, std::size_t most_steps, const Stop& stop);

  const Instance* instance_;
  Core* core_;
  BoundsListener listener_;
  Frame whole_frame_;
  Frame frame_;
  SlotSearch slot_search_;
  Certificate certificate_;
  mpq_class lower_bound_ = 0;
  bool seeded_ = false;
};

}  // namespace sinr
