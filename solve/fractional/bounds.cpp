#include "solve/fractional/bounds.hpp"

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"

namespace sinr {

Bounds::Bounds(Frame first, std::size_t weights, BoundsListener listener)
    : listener_(std::move(listener)),
      whole_frame_(std::move(first)),
      short_frame_(whole_frame_),
      frame_(whole_frame_),
      lower_{0, {std::vector<mpz_class>(weights)}} {}

void Bounds::offer(const Frame& frame) {
  const int order = cmp(frame.value(), frame_.value());
  if (order > 0 && frame.value() >= whole_frame_.value()) return;
  Frame reduced = in_lowest_terms(frame);
  if (reduced.repeats == 1 && reduced.slots < whole_frame_.slots) whole_frame_ = reduced;
  if (reduced.slots <= kTuning.default_most_slots && reduced.value() < short_frame_.value()) {
    short_frame_ = reduced;
  }
  const auto rank = [](const Frame& one) { return std::pair(hops_of(one), one.repeats); };
  if (order > 0 || (order == 0 && rank(reduced) >= rank(frame_))) return;
  frame_ = std::move(reduced);
  if (order < 0) report();
}

void Bounds::offer(LowerBound bound) {
  const int order = cmp(bound.value, lower_.value);
  if (order < 0 || (order == 0 && (lower_.by_store || !bound.by_store))) return;
  lower_ = std::move(bound);
  if (order > 0) report();
}

void Bounds::report() const {
  ensure(lower_.value <= frame_.value(), "no frame beats a certificate");
  listener_(lower_.value, frame_.value());
}

}  // namespace sinr
