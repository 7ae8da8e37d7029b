#pragma once

#include "lib/verify/proof_check.hpp"
#include "lib/verify/verification.hpp"

namespace sinr {

// What a bound on whole frames can rest on.
struct BoundEvidence {
  const mpq_class& fractional_bound;
  bool certified;  // whether that is proven
  const std::optional<ProofFinding>& proof;
  std::size_t scenario;
};

// Adds to the verdict whether the lower bound, which stands at `place`, is confirmed, false or
// unchecked. Without a proof, it looks for a shorter frame until the stop.
void check_whole_bound(const Physics& physics, const IntegerResult& whole,
                       const BoundEvidence& evidence, const std::string& place, const Stop& stop,
                       Verdict& verdict);

}  // namespace sinr
