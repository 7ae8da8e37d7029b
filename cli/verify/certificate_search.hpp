#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <span>

#include "cli/verify/physics.hpp"
#include "enum/base/stop.hpp"

namespace sinr {

struct SearchLimits {
  unsigned threads = 1;
  Stop stop = {};
  // Called now and then, on the calling thread.
  std::function<void()> on_progress = {};
};

struct CertificateFinding {
  std::optional<Matching> too_heavy;  // a feasible matching that weighs more than 1
  bool stopped = false;               // before the search could tell
};

// An exact branch and bound that shares no code with the solver's.
CertificateFinding search_certificate(const Physics& physics,
                                      std::span<const mpq_class> certificate,
                                      const SearchLimits& limits);

mpq_class matching_weight(const Matching& links, std::span<const mpq_class> certificate);

}  // namespace sinr
