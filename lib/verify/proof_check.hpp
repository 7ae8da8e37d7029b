#pragma once

#include <functional>

#include "lib/verify/overweight_search.hpp"
#include "lib/verify/proof_model.hpp"

namespace sinr {

// That no frame of a scenario, for so many repeats, has fewer than so many slots.
struct ProvenClaim {
  std::size_t scenario;
  mpz_class repeats;
  mpz_class slots;
  std::uint64_t cases = 0;  // that the proof has closed
};

struct ProofFinding {
  std::vector<ProvenClaim> claims;  // none, unless the whole file holds
  std::optional<std::string> fault;
  bool stopped = false;
};

// Reads a proof (docs/proofs.md) once, and holds only the cases that are still open. `needs` gives
// what one repeat of each scenario must carry. Throws InputError if the file cannot be read.
ProofFinding check_proof(const Physics& physics, std::span<const ClaimedNeeds> needs,
                         const std::string& path, const SearchLimits& limits);

}  // namespace sinr
