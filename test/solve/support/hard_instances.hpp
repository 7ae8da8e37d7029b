#pragma once

#include "test/support/networks.hpp"

namespace sinr {

// The fewest slots, by trying every maximal matching for the first link that still lacks one.
long brute_force_slots(const LoadTable& loads, const std::vector<Demand>& demands);

}  // namespace sinr
