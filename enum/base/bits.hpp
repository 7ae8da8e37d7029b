#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace sinr {

// Bitsets are plain runs of words, so that they can live in one table or on a search's stack.
using Word = std::uint64_t;

constexpr std::size_t words_for(std::size_t bits) { return (bits + 63) / 64; }

constexpr Word low_bits(std::size_t count) {
  return count < 64 ? (Word{1} << count) - 1 : ~Word{0};
}

inline bool has_bit(std::span<const Word> set, std::size_t bit) {
  return ((set[bit / 64] >> (bit % 64)) & 1) != 0;
}
inline void set_bit(std::span<Word> set, std::size_t bit) {
  set[bit / 64] |= Word{1} << (bit % 64);
}
inline void clear_bit(std::span<Word> set, std::size_t bit) {
  set[bit / 64] &= ~(Word{1} << (bit % 64));
}

inline std::size_t count_bits(std::span<const Word> set) {
  std::size_t count = 0;
  for (const Word word : set) count += std::popcount(word);
  return count;
}

inline bool intersect(std::span<const Word> a, std::span<const Word> b) {
  Word common = 0;
  for (std::size_t index = 0; index < a.size(); ++index) common |= a[index] & b[index];
  return common != 0;
}

// Calls visit(bit) for each set bit, in rising order.
template <class Visit>
void for_each_bit(std::span<const Word> set, Visit&& visit) {
  for (std::size_t index = 0; index < set.size(); ++index) {
    for (Word word = set[index]; word != 0; word &= word - 1) {
      visit(index * 64 + std::countr_zero(word));
    }
  }
}

}  // namespace sinr
