#pragma once

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "enum/base/bits.hpp"
#include "lib/verify/physics.hpp"

namespace sinr {

// A transmission of the first channel, and its weight on any channel. In a proof it is a way to
// send one part of a bundle, and only the first part has a weight.
struct WeightedTransmission {
  Transmission sent;
  mpq_class weight;
  std::uint32_t bundle = 0;
  std::uint32_t part = 0;
};

struct ItemOnChannel {
  std::uint32_t item;
  std::uint32_t channel;
};

// A square matrix of bits.
class BitRows {
 public:
  explicit BitRows(std::size_t size = 0) : words_(words_for(size)), bits_(size * words_) {}

  std::span<const Word> operator[](std::size_t row) const {
    return {bits_.data() + row * words_, words_};
  }
  void join(std::size_t a, std::size_t b) {
    set_bit(row(a), b);
    set_bit(row(b), a);
  }
  void part(std::size_t a, std::size_t b) {
    clear_bit(row(a), b);
    clear_bit(row(b), a);
  }

 private:
  std::span<Word> row(std::size_t index) { return {bits_.data() + index * words_, words_}; }

  std::size_t words_;
  std::vector<Word> bits_;
};

// The transmissions that have a weight, here called items, in the order of the search, and what
// they do to each other on one channel. Every subset of a feasible matching is feasible, so the
// others cannot matter.
struct WeightedTransmissions {
  // One of the items that put the most on a receiver without ruling its item out.
  struct Interferer {
    std::uint32_t item;
    std::int64_t load;
  };

  // `exact_shares` is empty, or has a share of at least 0 for each node.
  WeightedTransmissions(const Physics& physics, std::vector<WeightedTransmission> weighted,
                        std::span<const mpq_class> exact_shares);

  std::size_t size() const { return items.size(); }
  // An item has a receiver in each half of the slot.
  std::size_t receivers() const { return halves * size(); }
  std::size_t receiver(std::size_t item, unsigned half) const { return half * size() + item; }
  // The share of a receiver's margin that an item uses up.
  std::int64_t load(std::size_t from, std::size_t on) const {
    return loads[from * receivers() + on];
  }
  mpq_class exact_weight(std::span<const ItemOnChannel> members) const;

  std::vector<WeightedTransmission> items;
  unsigned halves;
  std::size_t words;
  // Whether the items are many and mostly far apart, so that loads matter more than conflicts.
  bool wide = false;
  // Whole multiples of one unit, rounded up where the denominators are too large for that. A set
  // whose weights add up to at most `allowance` weighs at most 1.
  std::vector<std::int64_t> weights;
  std::int64_t allowance = 0;
  std::vector<std::int64_t> node_shares;  // in the same unit, or empty
  std::vector<std::array<NodeIndex, 2>> ends;

  std::vector<std::int64_t> loads;
  std::vector<std::vector<Interferer>> interferers;  // by receiver, heaviest first
  // Neither has an item in its own row.
  BitRows conflicts;
  BitRows share_a_node;  // or for another reason share no slot, on any channel
  // Empty, or by item: those of which one must be sent with it, if any must.
  std::vector<std::vector<std::uint32_t>> followers;
};

}  // namespace sinr
