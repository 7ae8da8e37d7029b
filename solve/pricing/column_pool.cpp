#include "solve/pricing/column_pool.hpp"

#include <algorithm>
#include <tuple>

namespace sinr {

Column ColumnPool::operator[](std::size_t index) const {
  return {{rows(index).begin(), rows(index).end()},
          {placed_.begin() + starts_[index].placed, placed_.begin() + starts_[index + 1].placed}};
}

void ColumnPool::add(std::span<const BundleIndex> rows, std::span<const TransmissionIndex> placed) {
  rows_.insert(rows_.end(), rows.begin(), rows.end());
  placed_.insert(placed_.end(), placed.begin(), placed.end());
  starts_.push_back(
      {static_cast<std::uint32_t>(rows_.size()), static_cast<std::uint32_t>(placed_.size())});
}

std::vector<std::size_t> ColumnPool::heavier_than(Weight threshold,
                                                  std::span<const Weight> weights) const {
  std::vector<std::tuple<Weight, std::uint64_t, std::size_t>> found;
  for (std::size_t index = 0; index < size(); ++index) {
    const Weight weight = weight_of(rows(index), weights);
    if (weight > threshold) found.emplace_back(-weight, fingerprint(rows(index)), index);
  }
  std::sort(found.begin(), found.end());
  std::vector<std::size_t> places;
  for (std::size_t rank = 0; rank < found.size(); ++rank) {
    if (rank > 0 && std::get<1>(found[rank]) == std::get<1>(found[rank - 1])) continue;
    places.push_back(std::get<2>(found[rank]));
  }
  return places;
}

void ColumnPool::shrink(std::size_t kept, std::span<const Weight> weights) {
  std::vector<std::size_t> places = heavier_than(-1, weights);
  places.resize(std::min(places.size(), kept));
  ColumnPool smaller;
  for (const std::size_t place : places) smaller.add((*this)[place]);
  *this = std::move(smaller);
}

}  // namespace sinr
