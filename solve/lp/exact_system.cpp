// Dixon's lifting: one factorisation modulo a prime yields the solution digit by digit in that
// base, and the fractions are read off the digits. Elimination in rationals would instead pay for
// long numbers at every step. The answer is multiplied out before it is believed.

#include "solve/lp/exact_system.hpp"

#include <bit>

namespace sinr {
namespace {

// The denominator of the fraction with a numerator up to `limit` that is `residue` modulo
// `modulus`.
mpz_class denominator_behind(mpz_class residue, mpz_class modulus, const mpz_class& limit) {
  mpz_class previous = 0;
  mpz_class denominator = 1;
  while (residue > limit) {
    const mpz_class quotient = modulus / residue;
    modulus -= quotient * residue;
    previous -= quotient * denominator;
    swap(modulus, residue);
    swap(previous, denominator);
  }
  return abs(denominator);
}

std::optional<RationalVector> fractions_behind(const std::vector<mpz_class>& residues,
                                               const mpz_class& modulus) {
  const mpz_class limit = sqrt(modulus / 2);
  RationalVector fractions;
  for (const mpz_class& residue : residues) {
    fractions.denominator *=
        denominator_behind(residue * fractions.denominator % modulus, modulus, limit);
    if (fractions.denominator > limit) return std::nullopt;
  }
  for (const mpz_class& residue : residues) {
    mpz_class& numerator =
        fractions.numerators.emplace_back(residue * fractions.denominator % modulus);
    if (2 * numerator > modulus) numerator -= modulus;
  }
  return fractions;
}

bool solves(const RationalVector& x, const ZeroOneMatrix& matrix,
            std::span<const std::int64_t> right) {
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    if (x.sum_of(matrix[row]) != x.denominator * right[row]) return false;
  }
  return true;
}

}  // namespace

mpz_class RationalVector::sum_of(std::span<const std::uint32_t> indices) const {
  mpz_class sum = 0;
  for (const std::uint32_t index : indices) sum += numerators[index];
  return sum;
}

std::optional<RationalVector> solve_exactly(const ZeroOneMatrix& matrix,
                                            std::span<const std::int64_t> right, const Stop& stop) {
  const std::optional<ModularLu> lu = ModularLu::factorise(matrix, stop);
  if (!lu) return std::nullopt;
  std::vector<std::int64_t> rest(right.begin(), right.end());
  std::vector<mpz_class> residues(matrix.size());
  mpz_class modulus = 1;
  for (std::size_t digits = 1; !stop.requested(); ++digits) {
    const std::vector<std::int64_t> digit = lu->solve(rest);
    for (std::size_t row = 0; row < matrix.size(); ++row) {
      residues[row] += modulus * digit[row];
      for (const std::uint32_t column : matrix[row]) rest[row] -= digit[column];
      rest[row] /= ModularLu::kPrime;
    }
    modulus *= ModularLu::kPrime;
    if (!std::has_single_bit(digits)) continue;
    std::optional<RationalVector> x = fractions_behind(residues, modulus);
    if (x && solves(*x, matrix, right)) return x;
  }
  return std::nullopt;
}

}  // namespace sinr
