#pragma once

#include <span>
#include <string_view>

#include "lib/files/output_file.hpp"
#include "lib/results/result_json.hpp"

namespace sinr {

inline constexpr std::string_view kProofFormat = "sinrsched-proof";
inline constexpr int kProofVersion = 1;

// Writes and commits the proof (docs/proofs.md) of each bound on whole frames that is above what
// the certificate implies. The scenarios must have been solved with SolveOptions::keep_proofs.
void write_proof(const Network& network, std::span<const Scenario> scenarios, OutputFile& file);

}  // namespace sinr
