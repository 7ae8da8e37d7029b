#pragma once

#include <vector>

#include "enum/search/ranked_links.hpp"

namespace sinr {

struct Estimate {
  double matchings = 0;
  double standard_error = 0;
  // Some probe was cut short, so there may be far more.
  bool at_least = false;
  // Places in the tree, drawn about as the matchings are spread over it.
  std::vector<Place> samples = {};
};

// Estimates the number of matchings by seeded random probes, in about `seconds`.
Estimate estimate_matchings(const RankedLinks& links, double seconds);

}  // namespace sinr
