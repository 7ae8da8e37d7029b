#pragma once

#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// The leaders of positive weight, in the order in which an exact search covers them by cliques. It
// branches on the last ones.
struct SearchOrder {
  std::vector<BundleTable::Part> leaders;
  // Whether they are many and far apart, so that loads end a matching sooner than conflicts do.
  bool wide = false;
};

SearchOrder search_order(const BundleTable& table, std::span<const Weight> weights);

}  // namespace sinr
