#pragma once

#include <optional>
#include <string>

#include "lib/deploy/deployment.hpp"
#include "lib/solving/needs.hpp"
#include "lib/verify/verification.hpp"

namespace sinr {

// What a slot table or an EMANE schedule does not say itself. A result file takes none of it.
struct FrameContext {
  NeedsRequest needs = {};
  std::string scenario = {};
  DeployOptions deploy = {};
};

// How a written frame compares with the best there is. Values are in slots per round.
struct FrameComparison {
  std::int64_t slots = 0;
  std::optional<mpq_class> value;  // absent if it serves no round, or nothing is demanded
  bool value_is_exact = true;      // or else it may be higher
  Result optimum;                  // only bounded, if the solve was stopped

  std::string text() const;
};

struct FileVerdict {
  Verdict verdict;
  std::optional<FrameComparison> length = std::nullopt;  // unless it is a result file
};

// Checks a result file, a slot table or an EMANE schedule. For the last two it then solves the
// network, for at most ten seconds unless the stop has a deadline; the verdict does not rest on
// that. Only a result may have a proof. Throws InputError for a file that cannot be read as any of
// them.
FileVerdict verify_file(const Network& network, const std::string& path,
                        const FrameContext& context, const SearchLimits& limits,
                        const std::string& proof_path = "");

}  // namespace sinr
