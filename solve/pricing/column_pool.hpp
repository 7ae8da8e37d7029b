#pragma once

#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// Columns that were heavy, or nearly so, under earlier weights. Near the optimum the same ones
// are needed again and again, and weighing them costs far less than finding them.
class ColumnPool {
 public:
  std::size_t size() const { return starts_.size() - 1; }
  std::span<const BundleIndex> rows(std::size_t index) const {
    return {rows_.data() + starts_[index].row, rows_.data() + starts_[index + 1].row};
  }
  Column operator[](std::size_t index) const;

  void add(const Column& column) { add(column.rows, column.placed); }
  void add(std::span<const BundleIndex> rows, std::span<const TransmissionIndex> placed = {});
  // The places of those above the threshold, heaviest first, and each column once.
  std::vector<std::size_t> heavier_than(Weight threshold, std::span<const Weight> weights) const;
  // Forgets all but so many of the heaviest.
  void shrink(std::size_t kept, std::span<const Weight> weights);

 private:
  struct Start {
    std::uint32_t row;
    std::uint32_t placed;
  };

  std::vector<BundleIndex> rows_;
  std::vector<TransmissionIndex> placed_;
  std::vector<Start> starts_ = {{0, 0}};
};

}  // namespace sinr
