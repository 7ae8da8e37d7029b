#pragma once

#include <span>
#include <vector>

#include "enum/network/network.hpp"

namespace sinr {

// A sender, and what arrives of it at the reference distance.
struct Emitter {
  Position position;
  double near_field_mw = 0;
};

// Bounds what many distant senders add up to, in time that grows with the logarithm of their
// number. As in the tree of Barnes and Hut (1986), a distant box of them counts as one sender, but
// here it stands at the box's nearest point, so that the sum is never too low.
class FarField {
 public:
  // The radio must outlive it.
  FarField(const Radio& radio, std::vector<Emitter> emitters);

  // At least the sum of what arrives from all senders that are `metres` or more away.
  double bound_mw(const Position& place, double metres) const;

 private:
  struct Box {
    Position low;
    Position high;
    double near_field_mw = 0;
    std::size_t end = 0;  // of the boxes within it, which follow it
  };

  void add_box(std::span<Emitter> emitters);

  const Radio* radio_;
  std::vector<Box> boxes_;
};

}  // namespace sinr
