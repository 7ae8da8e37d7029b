#pragma once

#include <memory>
#include <vector>

#include "enum/network/network.hpp"

namespace sinr {

// Finds the points near a place, by their numbers in the list that it was made of. Any number of
// threads may ask at once.
class SpatialIndex {
 public:
  explicit SpatialIndex(std::vector<Position> points);
  ~SpatialIndex();
  SpatialIndex(const SpatialIndex&) = delete;
  SpatialIndex& operator=(const SpatialIndex&) = delete;

  // Those closer than `metres`, in no order.
  std::vector<std::uint32_t> within(const Position& place, double metres) const;
  // So many, or all if there are fewer, the nearest first.
  std::vector<std::uint32_t> nearest(const Position& place, std::size_t count) const;

 private:
  struct Tree;
  std::unique_ptr<const Tree> tree_;
};

}  // namespace sinr
