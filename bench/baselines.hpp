#pragma once

#include <cstdint>

#include "enum/network/load_table.hpp"

namespace sinr {

// Two scalar searches that only count, on one thread, as yardsticks for the enumerator.

// Tests each extension of a matching from scratch.
std::uint64_t count_by_textbook(const LoadTable& loads);
// Carries the slacks, and the list of links that still fit, from a matching to its extensions.
std::uint64_t count_incrementally(const LoadTable& loads);

}  // namespace sinr
