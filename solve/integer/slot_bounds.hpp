#pragma once

#include "solve/fractional/bounds.hpp"

namespace sinr {

// The shortest frame so far for a given number of repeats, and how short none can be.
class SlotBounds {
 public:
  // Starts from the fractional bounds, which must outlive these and are offered their frames.
  SlotBounds(Bounds& fractional, Demand repeats, BoundsListener listener);

  // Takes a frame of the right repeats, if it is shorter, or as short with fewer hops.
  void offer(const Frame& frame);
  // The refutation, if there is one yet, is of one slot fewer.
  void raise_to(const mpz_class& slots, SharedRefutation refutation);

  Demand repeats() const { return repeats_; }
  // Whether the frame will do as one that nobody asked for.
  bool nearly_met() const;
  bool met() const { return result_.optimal(); }
  const Frame& frame() const { return result_.frame; }
  const mpz_class& lower() const { return result_.lower_bound; }
  const IntegerResult& result() const { return result_; }

 private:
  void report() const;

  Bounds* fractional_;
  Demand repeats_;
  BoundsListener listener_;
  IntegerResult result_;
};

}  // namespace sinr
