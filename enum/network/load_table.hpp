#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "enum/base/bits.hpp"
#include "enum/network/network.hpp"

namespace sinr {

// A share of a link's margin, in units of 2^-46, rounded down so that an exact tie is feasible.
using Load = std::int64_t;
inline constexpr int kLoadBits = 46;
inline constexpr Load kCapacity = Load{1} << kLoadBits;

// The one feasibility rule: a set of links is feasible when no two of them conflict and, for each
// member, the loads that the others put on it add up to at most kCapacity. Integer sums do not
// depend on their order, so every search agrees with every other. No sum of loads can overflow.
class LoadTable {
 public:
  explicit LoadTable(const Network& network, unsigned threads = 1);
  // The rule for the links `kept` of `whole`, renumbered from 0 in that order.
  LoadTable(const LoadTable& whole, std::span<const LinkIndex> kept);

  std::size_t size() const { return row_of_.size(); }

  // Its sender and its receiver.
  std::array<NodeIndex, 2> ends(LinkIndex link) const { return ends_[link]; }

  // The links that can never share a slot with `link`, itself included. Symmetric.
  std::span<const Word> conflicts(LinkIndex link) const {
    return {conflicts_.data() + link * words_, words_};
  }
  bool conflict(LinkIndex a, LinkIndex b) const { return has_bit(conflicts(a), b); }

  // What `link` puts on each link: 0 on itself, and at most kCapacity on any that it does not
  // conflict with. On one that it conflicts with, the value is at most kCapacity + 1, and means
  // nothing.
  std::span<const Load> loads_from(LinkIndex link) const {
    return {loads_.data() + row_of_[link] * size(), size()};
  }
  Load load(LinkIndex from, LinkIndex on) const { return loads_from(from)[on]; }

  bool feasible(std::span<const LinkIndex> links) const;

 private:
  std::span<Word> conflict_row(LinkIndex link) {
    return {conflicts_.data() + link * words_, words_};
  }
  void compute_loads(const Network& network, unsigned threads);
  void mark_shared_nodes(const Network& network);
  void mirror_conflicts();

  std::size_t words_;
  std::vector<std::size_t> row_of_;  // links with one sender share a row of loads
  std::vector<Load> loads_;
  std::vector<Word> conflicts_;
  std::vector<std::array<NodeIndex, 2>> ends_;
};

}  // namespace sinr
