#include "solve/integer/slot_bounds.hpp"

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"

namespace sinr {
namespace {

Frame repeated_to(const Frame& frame, Demand repeats) {
  Frame longer = rescaled(frame, repeats);
  longer.routes = frame.routes;
  for (Route& route : longer.routes) route.packets *= repeats / frame.repeats;
  return longer;
}

}  // namespace

SlotBounds::SlotBounds(Bounds& fractional, Demand repeats, BoundsListener listener)
    : fractional_(&fractional),
      repeats_(repeats),
      listener_(std::move(listener)),
      result_{repeated_to(repeats % fractional.frame().repeats == 0 ? fractional.frame()
                                                                    : fractional.whole_frame(),
                          repeats),
              rounded_up(fractional.lower().value * repeats)} {
  report();
}

// The lower bound was rounded up, by less than a slot.
bool SlotBounds::nearly_met() const {
  return frame().slots.get_d() <= (lower().get_d() - 1) * (1 + kTuning.default_frame_gap);
}

void SlotBounds::offer(const Frame& frame) {
  const int order = cmp(frame.slots, result_.frame.slots);
  if (order > 0 || (order == 0 && hops_of(frame) >= hops_of(result_.frame))) return;
  result_.frame = frame;
  fractional_->offer(frame);
  if (order < 0) report();
}

void SlotBounds::raise_to(const mpz_class& slots, SharedRefutation refutation) {
  if (slots == result_.lower_bound && refutation) result_.refutation = refutation;
  if (slots <= result_.lower_bound) return;
  result_.refutation = std::move(refutation);
  result_.lower_bound = slots;
  report();
}

void SlotBounds::report() const {
  ensure(result_.lower_bound <= result_.frame.slots, "no frame beats a proven bound");
  listener_(result_.lower_bound, result_.frame.slots);
}

}  // namespace sinr
