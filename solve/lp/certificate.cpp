#include "solve/lp/certificate.hpp"

namespace sinr {

mpq_class bound_of(const Certificate& certificate, std::span<const Demand> demands) {
  mpz_class total = 0;
  for (std::size_t index = 0; index < certificate.numerators.size(); ++index) {
    total += certificate.numerators[index] * demands[index];
  }
  return mpq_class(total) / certificate.denominator;
}

Certificate in_millionths(Certificate certificate) {
  constexpr int kMillion = 1'000'000;
  for (mpz_class& weight : certificate.numerators)
    weight = weight * kMillion / certificate.denominator;
  certificate.denominator = kMillion;
  return certificate;
}

PricingRequest request_to_refute(const Certificate& certificate, std::size_t wanted) {
  // The weights of as many rows as an LP has, of up to this size, add up to less than 2^62.
  constexpr Weight kFinestUnit = Weight{1} << 46;
  const mpz_class& denominator = certificate.denominator;
  const bool fits = denominator <= kFinestUnit;
  PricingRequest request{
      .weights = {}, .threshold = fits ? denominator.get_si() : kFinestUnit, .wanted = wanted};
  for (const mpz_class& numerator : certificate.numerators) {
    const mpz_class rounded_up = (numerator * request.threshold + denominator - 1) / denominator;
    request.weights.push_back(rounded_up.get_si());
  }
  if (!fits) {
    request.exact_weights = certificate.numerators;
    request.exact_threshold = denominator;
  }
  return request;
}

}  // namespace sinr
