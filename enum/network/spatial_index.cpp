#include "enum/network/spatial_index.hpp"

#include <array>
#include <nanoflann.hpp>

namespace sinr {
namespace {

std::array<double, 3> coordinates_of(const Position& place) { return {place.x, place.y, place.z}; }

// nanoflann's collector for a radius differs from version to version. It sets the names of the
// members. NOLINTBEGIN(readability-identifier-naming)
struct PointsInReach {
  using DistanceType = double;
  using IndexType = std::uint32_t;

  static bool full() { return true; }
  void sort() {}
  double worstDist() const { return squared_reach; }
  bool addPoint(double squared, std::uint32_t point) {
    if (squared < squared_reach) found.push_back(point);
    return true;
  }

  double squared_reach;
  std::vector<std::uint32_t> found = {};
};
// NOLINTEND(readability-identifier-naming)

}  // namespace

struct SpatialIndex::Tree {
  // In the words of nanoflann.
  struct PointList {
    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t point, std::size_t axis) const {
      return coordinates_of(points[point])[axis];
    }
    template <class Box>
    bool kdtree_get_bbox(Box& /*box*/) const {
      return false;
    }

    std::vector<Position> points;
  };

  explicit Tree(std::vector<Position> points) : list{std::move(points)}, index(3, list) {}

  PointList list;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointList>, PointList, 3,
                                      std::uint32_t>
      index;
};

SpatialIndex::SpatialIndex(std::vector<Position> points)
    : tree_(std::make_unique<const Tree>(std::move(points))) {}

SpatialIndex::~SpatialIndex() = default;

std::vector<std::uint32_t> SpatialIndex::within(const Position& place, double metres) const {
  PointsInReach reached{metres * metres};
  tree_->index.findNeighbors(reached, coordinates_of(place).data(), {});
  return std::move(reached.found);
}

std::vector<std::uint32_t> SpatialIndex::nearest(const Position& place, std::size_t count) const {
  std::vector<std::uint32_t> found(count);
  std::vector<double> squared(count);
  found.resize(
      tree_->index.knnSearch(coordinates_of(place).data(), count, found.data(), squared.data()));
  return found;
}

}  // namespace sinr
