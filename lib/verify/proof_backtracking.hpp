#pragma once

#include "lib/verify/proof_bundles.hpp"

namespace sinr {

// Reads what follows the word `backtrack`: a search that puts the bundles into so many slots, one
// at a time and in every way, and always gets stuck. Each must be one service with one way of
// sending.
void check_backtracking(const ProofModel& model, std::span<const ProofBundle> bundles,
                        const mpz_class& slots, ProofReader& reader, const SearchLimits& limits);

}  // namespace sinr
