#pragma once

#include "solve/search/fractional_search.hpp"

namespace sinr {

// GLPK holds demands as doubles, which are exact up to here.
inline constexpr Demand kMaxRepeatedDemand = 9'000'000'000'000'000;

// Looks for an optimal frame with fewer repeats, and offers it to the fractional search.
void reduce_repeats(FractionalSearch& fractional, const Stop& stop);

// The frame of lowest value found that has at most `max_slots` slots once the links that were set
// aside are restored. `known` are frames to beat.
std::optional<Frame> best_frame_within(std::int64_t max_slots, std::span<const Frame> known,
                                       FractionalSearch& fractional, const Stop& stop);

}  // namespace sinr
