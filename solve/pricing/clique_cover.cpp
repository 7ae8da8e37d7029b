#include "solve/pricing/clique_cover.hpp"

#include <algorithm>

namespace sinr {

void CliqueCover::reset(std::size_t candidates, Weight allowance) {
  words_ = words_for(candidates);
  allowance_ = allowance;
  weights_.clear();
  // A candidate opens at most one clique.
  if (joinable_.size() < candidates * words_) joinable_.resize(candidates * words_);
  if (joined_.size() < candidates) joined_.resize(candidates);
}

bool CliqueCover::can_cover(std::size_t candidate, Weight weight) {
  // Without a branch on each clique, which no processor could predict.
  const Word* word = joinable_.data() + candidate / 64;
  std::size_t joined = 0;
  for (std::size_t clique = 0; clique < weights_.size() && weight > 0; ++clique, word += words_) {
    const Word joins = (*word >> (candidate % 64)) & 1;
    joined_[joined] = clique;
    joined += joins;
    weight -= weights_[clique] * static_cast<Weight>(joins);
  }
  joined_count_ = joined;
  uncovered_ = weight;
  return uncovered_ <= allowance_;
}

void CliqueCover::cover(std::span<const Word> conflicts) {
  const std::span<const std::size_t> joined = std::span(joined_).first(joined_count_);
  if (uncovered_ > 0) {
    allowance_ -= uncovered_;
    open_clique(uncovered_, conflicts);
  } else if (uncovered_ < 0) {
    // The weight that the candidate does not need stays open to others.
    weights_[joined.back()] += uncovered_;
    open_clique(-uncovered_, joinable(joined.back()));
  }
  for (const std::size_t clique : joined) {
    const std::span<Word> others = joinable(clique);
    for (std::size_t word = 0; word < others.size(); ++word) others[word] &= conflicts[word];
  }
}

void CliqueCover::open_clique(Weight weight, std::span<const Word> others) {
  std::ranges::copy(others, joinable(weights_.size()).begin());
  weights_.push_back(weight);
}

}  // namespace sinr
