#pragma once

#include <optional>

#include "lib/verify/overweight_search.hpp"

namespace sinr {

struct CertificateFinding {
  std::optional<std::vector<Transmission>> too_heavy;  // a feasible matching of more than 1
  bool stopped = false;                                // before the search could tell
  std::uint64_t steps = 0;                             // as in SearchEffort
};

// Whether some feasible matching's packets weigh more than 1, under weights by link. Shares by node
// (FractionalResult::node_shares) can make it quicker, and never change the answer.
CertificateFinding search_certificate(const Physics& physics,
                                      std::span<const mpq_class> certificate,
                                      const SearchLimits& limits,
                                      std::span<const mpq_class> node_shares = {});

// The same for weights by transmission.
CertificateFinding search_transmissions(const Physics& physics,
                                        std::vector<WeightedTransmission> items,
                                        const SearchLimits& limits,
                                        std::span<const mpq_class> node_shares = {});

mpq_class matching_weight(const Physics& physics, std::span<const Transmission> matching,
                          std::span<const mpq_class> certificate);

}  // namespace sinr
