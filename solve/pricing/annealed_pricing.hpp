#pragma once

#include <random>

#include "solve/frames/eviction.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// Looks for heavy columns by ruin and recreate (Schrimpf et al., 2000): each move forces a random
// link in, and fills the room that it leaves with the heaviest that fit. The weights of a wide
// network span many scales, and a tabu search spends its moves on the lightest. It proves nothing.
class AnnealedPricing {
 public:
  // The table is of one channel, is not branched, and must outlive the search. The weights are by
  // bundle, with `unit` for 1.
  AnnealedPricing(const BundleTable& table, std::span<const Weight> weights, Weight unit,
                  std::minstd_rand& random);

  // The heaviest column that so many moves from `start` lead to.
  Column improve(const Column& start, std::size_t moves);
  // What it has cost so far, in the units of a Budget.
  double work() const { return static_cast<double>(looks_) / 300; }

 private:
  using Part = BundleTable::Part;

  void force_in(Part part);
  void fill();

  const BundleTable* table_;
  std::minstd_rand* random_;
  Weight unit_;
  std::vector<Weight> weights_;     // by part
  std::vector<Part> ranked_;        // those of positive weight, the heaviest first
  std::vector<std::size_t> ranks_;  // by part
  std::vector<Word> support_;
  std::vector<Part> draws_;  // the heavier a part, the more often it stands here
  Slot slot_;
  Eviction eviction_;
  std::vector<Word> open_;
  std::vector<Word> open_by_rank_;
  std::size_t looks_ = 0;
};

}  // namespace sinr
