#include "solve/pricing/clique_cover.hpp"

#include <algorithm>

namespace sinr {

CliqueCover::CliqueCover(const BundleTable& table)
    : table_(&table),
      words_(words_for(table.size())),
      joinable_(table.size() * words_) {}  // a bundle opens at most one clique

void CliqueCover::reset(Weight allowance) {
  allowance_ = allowance;
  weights_.clear();
}

bool CliqueCover::try_cover(BundleIndex bundle, Weight weight) {
  joined_.clear();
  Weight uncovered = weight;
  for (std::size_t clique = 0; clique < weights_.size() && uncovered > 0; ++clique) {
    if (!has_bit(joinable(clique), bundle)) continue;
    joined_.push_back(clique);
    uncovered -= weights_[clique];
  }
  if (uncovered > allowance_) return false;
  const std::span<const Word> conflicts = table_->conflicts(bundle);
  if (uncovered > 0) {
    allowance_ -= uncovered;
    open_clique(uncovered, conflicts);
  } else if (uncovered < 0 && 1) {
    // The weight that the bundle does not need stays open to others.
    weights_[joined_.back()] += uncovered;
    open_clique(-uncovered, joinable(joined_.back()));
  }
  for (const std::size_t clique : joined_) {
    const std::span<Word> others = joinable(clique);
    for (std::size_t word = 0; word < others.size(); ++word) others[word] &= conflicts[word];
  }
  return true;
}

void CliqueCover::open_clique(Weight weight, std::span<const Word> others) {
  std::ranges::copy(others, joinable(weights_.size()).begin());
  weights_.push_back(weight);
}

}  // namespace sinr
