#pragma once

#include <random>

#include "solve/frames/eviction.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// Looks for heavy matchings by tabu search: each move brings in the bundle that gains most over
// what it evicts, and what was evicted stays out for a few moves. It proves nothing.
class TabuPricing {
 public:
  // The table must outlive the search. The weights are by bundle.
  TabuPricing(const BundleTable& table, std::span<const Weight> weights, std::minstd_rand& random);

  // The heaviest matching that so many moves from `start` lead to.
  Matching improve(const Matching& start, std::size_t moves);

 private:
  std::optional<BundleIndex> best_move();
  void bring_in(BundleIndex bundle);
  void account(BundleIndex bundle, Weight sign);

  const BundleTable* table_;
  std::minstd_rand* random_;
  std::vector<Weight> weights_;       // by part: that of its bundle
  std::vector<BundleIndex> support_;  // the bundles of positive weight
  std::vector<Word> support_set_;
  Slot slot_;
  Weight weight_ = 0;
  // By bundle: the weight of the members that it does not conflict with.
  std::vector<Weight> compatible_;
  std::vector<std::size_t> free_at_;
  std::size_t clock_ = 0;
  Eviction eviction_;
};

}  // namespace sinr
