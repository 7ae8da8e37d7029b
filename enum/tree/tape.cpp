#include "enum/tree/tape.hpp"

#include <algorithm>

namespace sinr {

// Fullness is tested before each child, so there is room beyond it for one mask and one leaf.
Tape::Tape(std::size_t links, std::size_t capacity)
    : capacity_(capacity),
      bytes_(capacity + (words_for(links) + 1) * sizeof(Word) + kSubsets),
      by_size_(links + kLeafLinks + 1) {}

std::vector<std::uint64_t> Tape::by_size() const {
  std::vector<std::uint64_t> counts = by_size_;
  counts[0] = 0;  // the empty set is no matching
  while (!counts.empty() && counts.back() == 0) counts.pop_back();
  counts.shrink_to_fit();
  return counts;
}

void Tape::clear() {
  size_ = 0;
  subtrees_.clear();
  std::fill(by_size_.begin(), by_size_.end(), 0);
}

void Tape::close_subtree(Place chosen, std::vector<Rank> candidates, std::size_t start) {
  subtrees_.push_back({std::move(chosen), std::move(candidates), size_ - start});
}

void Tape::put_barren_child(std::size_t mask_bits) {
  for (std::size_t done = 0; done < mask_bits; done += 64) {
    const auto bits = static_cast<unsigned>(std::min<std::size_t>(mask_bits - done, 64));
    put_mask(low_bits(bits), bits);
  }
  put_leaf({});
}

}  // namespace sinr
