#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "enum/base/stop.hpp"

namespace sinr {

// A square matrix of zeros and ones: for each row, the columns of its ones in rising order.
using ZeroOneMatrix = std::vector<std::vector<std::uint32_t>>;

// Sparse Gaussian elimination modulo a prime, where numbers cannot grow.
class ModularLu {
 public:
  static constexpr std::int64_t kPrime = 2'147'483'629;

  // Absent when the matrix is singular, or on a stop.
  static std::optional<ModularLu> factorise(const ZeroOneMatrix& matrix, const Stop& stop);
  // The x, between 0 and kPrime - 1, for which matrix * x = right modulo kPrime.
  std::vector<std::int64_t> solve(std::span<const std::int64_t> right) const;

 private:
  struct Term {
    std::uint32_t index;
    std::uint32_t factor;
  };
  using Terms = std::vector<Term>;
  struct Pivot {
    std::uint32_t row;
    std::uint32_t column;
    std::int64_t inverse;
    Terms added_to;  // the rows that got a multiple of this one
  };

  explicit ModularLu(const ZeroOneMatrix& matrix);
  void eliminate_with(std::uint32_t row);
  void add_multiple(std::uint32_t row, const Terms& terms, std::int64_t factor);

  std::vector<Terms> rows_;
  std::vector<std::vector<std::uint32_t>> rows_of_column_;  // may name rows that lost it again
  std::vector<bool> done_;
  std::vector<Pivot> pivots_;
};

}  // namespace sinr
