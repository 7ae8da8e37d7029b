#pragma once

#include "enum/base/bits.hpp"
#include "solve/base/column_source.hpp"

namespace sinr {

// Bounds the weight of any matching among some candidates. Their weights are covered by weighted
// cliques of conflicts, and a matching has at most one candidate of each clique.
class CliqueCover {
 public:
  // Starts again, for so many candidates, with cliques that may weigh `allowance` in all.
  void reset(std::size_t candidates, Weight allowance);
  // Whether the allowance is enough to cover this one too. Candidates come in rising order.
  bool can_cover(std::size_t candidate, Weight weight);
  // Covers the last that was asked about, given which of the later ones it conflicts with.
  void cover(std::span<const Word> conflicts);

 private:
  std::span<Word> joinable(std::size_t clique) {
    return {joinable_.data() + clique * words_, words_};
  }
  void open_clique(Weight weight, std::span<const Word> others);

  std::size_t words_ = 0;
  Weight allowance_ = 0;
  std::vector<Weight> weights_;  // by clique
  std::vector<Word> joinable_;   // by clique: the candidates that conflict with all its members
  // Of the last candidate that was asked about:
  std::vector<std::size_t> joined_;  // its cliques are the first so many
  std::size_t joined_count_ = 0;
  Weight uncovered_ = 0;
};

}  // namespace sinr
