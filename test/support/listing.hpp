#pragma once

#include <functional>
#include <vector>

#include "enum/tree/matching_lister.hpp"

namespace sinr {

// What `list` hands to its visitor, in that order, and in lexicographic order.
std::vector<Matching> listed(const std::function<void(const MatchingVisitor&)>& list);
std::vector<Matching> sorted(std::vector<Matching> matchings);

// Those that no link can be added to, by nothing but LoadTable::feasible().
std::vector<Matching> only_maximal(const LoadTable& loads, std::vector<Matching> matchings);

}  // namespace sinr
