#pragma once

#include <functional>

#include "solve/base/result.hpp"
#include "solve/lp/certificate.hpp"

namespace sinr {

// Told the lower and the upper bound whenever one moves.
using BoundsListener = std::function<void(const mpq_class&, const mpq_class&)>;

struct LowerBound {
  mpq_class value = 0;
  Certificate certificate = {};
  std::vector<mpz_class> node_shares = {};  // see FractionalResult; over the same denominator
  bool by_store = false;                    // whether a pass over a store has proven it
};

// The best frame and the best certificate so far, whoever found them.
class Bounds {
 public:
  // `first` has one repeat. Certificates have so many weights.
  Bounds(Frame first, std::size_t weights, BoundsListener listener);

  // Takes a frame that serves the needs, if it is better, or as good with fewer repeats or hops.
  void offer(const Frame& frame);
  void offer(LowerBound bound);

  bool met() const { return frame_.value() == lower_.value; }
  const Frame& frame() const { return frame_; }
  // The shortest frame of one repeat that was met on the way.
  const Frame& whole_frame() const { return whole_frame_; }
  // The best that was met of those that are short enough to deploy, or else the first.
  const Frame& short_frame() const { return short_frame_; }
  const LowerBound& lower() const { return lower_; }

 private:
  void report() const;

  BoundsListener listener_;
  Frame whole_frame_;
  Frame short_frame_;
  Frame frame_;
  LowerBound lower_;
};

}  // namespace sinr
