#pragma once

#include <gmpxx.h>

#include "solve/lp/modular_lu.hpp"

namespace sinr {

// Fractions over their least common denominator.
struct RationalVector {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;

  // Over the denominator, like each of its terms.
  mpz_class sum_of(std::span<const std::uint32_t> indices) const;
};

// The x for which matrix * x = right. Absent when the matrix is singular, or on a stop.
std::optional<RationalVector> solve_exactly(const ZeroOneMatrix& matrix,
                                            std::span<const std::int64_t> right, const Stop& stop);

}  // namespace sinr
