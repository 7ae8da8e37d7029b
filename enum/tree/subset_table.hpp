#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "enum/base/bits.hpp"
#include "enum/tree/tree.hpp"

namespace sinr {

inline constexpr unsigned kSubsets = 1U << kLeafLinks;

// A truth table: a family of subsets of a leaf's candidates. Subset s holds candidate j when bit j
// of s is set, and is in the family when bit s of the table is.
struct alignas(32) SubsetTable {
  static constexpr unsigned kWords = kSubsets / 64;

  std::array<Word, kWords> words{};

  constexpr void add(unsigned subset) { words[subset / 64] |= Word{1} << (subset % 64); }
  constexpr void remove(unsigned subset) { words[subset / 64] &= ~(Word{1} << (subset % 64)); }
  constexpr bool empty() const { return (words[0] | words[1] | words[2] | words[3]) == 0; }
  constexpr unsigned count() const {
    return std::popcount(words[0]) + std::popcount(words[1]) + std::popcount(words[2]) +
           std::popcount(words[3]);
  }

  constexpr SubsetTable& operator|=(const SubsetTable& other) {
    for (unsigned word = 0; word < kWords; ++word) words[word] |= other.words[word];
    return *this;
  }
  constexpr SubsetTable& operator&=(const SubsetTable& other) {
    for (unsigned word = 0; word < kWords; ++word) words[word] &= other.words[word];
    return *this;
  }
  constexpr SubsetTable& operator-=(const SubsetTable& other) {
    for (unsigned word = 0; word < kWords; ++word) words[word] &= ~other.words[word];
    return *this;
  }
  constexpr SubsetTable operator|(const SubsetTable& other) const {
    return SubsetTable(*this) |= other;
  }
  constexpr SubsetTable operator&(const SubsetTable& other) const {
    return SubsetTable(*this) &= other;
  }
  constexpr SubsetTable operator-(const SubsetTable& other) const {
    return SubsetTable(*this) -= other;
  }
  bool operator==(const SubsetTable&) const = default;
};

// [s]: the subsets that share a candidate with s, and those that contain s.
extern const std::array<SubsetTable, kSubsets> kSubsetsMeeting;
extern const std::array<SubsetTable, kSubsets> kSubsetsAbove;

inline const SubsetTable& subsets_with(unsigned candidate) {
  return kSubsetsAbove[1U << candidate];
}

inline SubsetTable subsets_of_first(unsigned candidates) {
  return kSubsetsAbove[0] - kSubsetsMeeting[(kSubsets - 1) & ~low_bits(candidates)];
}

// Within a word, the subsets that lack candidate j. Candidates 6 and 7 choose the word.
inline constexpr std::array<Word, 6> kLacking = {0x5555555555555555, 0x3333333333333333,
                                                 0x0F0F0F0F0F0F0F0F, 0x00FF00FF00FF00FF,
                                                 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};

// Of a family that holds all supersets of its members, those with no smaller member.
inline SubsetTable minimal_subsets(const SubsetTable& family) {
  const std::array<Word, 4>& words = family.words;
  SubsetTable larger{{0, words[0], words[0], words[1] | words[2]}};
  for (unsigned j = 0; j < kLacking.size(); ++j) {
    for (unsigned word = 0; word < words.size(); ++word) {
      larger.words[word] |= (words[word] & kLacking[j]) << (1U << j);
    }
  }
  return family - larger;
}

// Of a family that holds all subsets of its members, those with no larger member.
inline SubsetTable maximal_subsets(const SubsetTable& family) {
  const std::array<Word, 4>& words = family.words;
  SubsetTable smaller{{words[1] | words[2], words[3], words[3], 0}};
  for (unsigned j = 0; j < kLacking.size(); ++j) {
    for (unsigned word = 0; word < words.size(); ++word) {
      smaller.words[word] |= (words[word] >> (1U << j)) & kLacking[j];
    }
  }
  return family - smaller;
}

// Adds the number of members with k candidates to by_size[k], for k up to kLeafLinks.
inline void tally_sizes(const SubsetTable& family, std::uint64_t* by_size) {
  constexpr std::array<Word, 7> kOfSize = [] {
    std::array<Word, 7> of_size{};
    for (unsigned bit = 0; bit < 64; ++bit) of_size[std::popcount(bit)] |= Word{1} << bit;
    return of_size;
  }();
  std::array<unsigned, kLeafLinks + 1> found{};
  for (unsigned word = 0; word < SubsetTable::kWords; ++word) {
    for (unsigned size = 0; size < kOfSize.size(); ++size) {
      found[size + std::popcount(word)] += std::popcount(family.words[word] & kOfSize[size]);
    }
  }
  for (unsigned size = 0; size <= kLeafLinks; ++size) by_size[size] += found[size];
}

}  // namespace sinr
