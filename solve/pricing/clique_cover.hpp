#pragma once

#include "solve/column_source.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// Bounds the weight of any matching among some bundles. Their weights are covered by weighted
// cliques of conflicts, and a matching has at most one bundle of each clique.
class CliqueCover {
 public:
  explicit CliqueCover(const BundleTable& table);

  // Starts again, with cliques that may weigh `allowance` in all.
  void reset(Weight allowance);
  // Covers the bundle too, unless that would take more than the allowance.
  bool try_cover(BundleIndex bundle, Weight weight);

 private:
  std::span<Word> joinable(std::size_t clique) {
    return {joinable_.data() + clique * words_, words_};
  }
  void open_clique(Weight weight, std::span<const Word> joinable);

  const BundleTable* table_;
  std::size_t words_;
  Weight allowance_ = 0;
  std::vector<Weight> weights_;  // by clique
  std::vector<Word> joinable_;   // by clique: the bundles that conflict with all its members
  std::vector<std::size_t> joined_;
};

}  // namespace sinr
