#pragma once

#include "solve/base/column_source.hpp"
#include "solve/base/tuning.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

struct HeavySearchResult {
  // Those that were met, in that order. They differ widely, and need not include the heaviest.
  std::vector<Column> heavy;
  // The weights, lowered so that none of those is heavy.
  std::vector<Weight> weights;
  // Whether it is proven that no matching is heavy under the lowered weights.
  bool complete = false;
  std::size_t steps = 0;
};

struct SearchManner {
  // The share by which it takes each bound to be too high. With any, it is far quicker, still finds
  // most heavy matchings, and is never complete.
  double haste = 0;
  // By this factor it lowers the weights of a heavy matching further than is needed.
  double overshoot = kTuning.overshoot;
  // And by at least this share of the threshold, or its variants would be found one by one.
  double least_cut = 0;
  // The branches of the root are dealt to so many searches, which run on at most so many threads.
  // Each lowers weights by itself, so the threads change only the time.
  unsigned hands = 1;
  unsigned threads = 1;
};

// Branch and bound over the bundles of positive weight, for at most so many steps. The weights of
// the request are by bundle.
HeavySearchResult search_heavy(const BundleTable& table, const PricingRequest& request,
                               std::size_t most_steps, const Stop& stop,
                               const SearchManner& manner = {});

// The same, but it lowers no weight, and lists every heavy column, maximal or not. If there are
// more than are wanted, it keeps some of the heaviest and is not complete.
HeavySearchResult list_heavy(const BundleTable& table, const PricingRequest& request,
                             std::size_t most_steps, const Stop& stop);

}  // namespace sinr
