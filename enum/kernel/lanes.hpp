// The vector types of the kernel. vector_kernel.cpp includes this once for each instruction set,
// so it has no include guard.

#include <hwy/highway.h>

#include <array>
#include <cstring>
#include <limits>

#include "enum/kernel/window.hpp"

HWY_BEFORE_NAMESPACE();
namespace sinr::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<Narrow> kNarrow;
inline constexpr unsigned kWidth = hn::MaxLanes(kNarrow);
inline constexpr Narrow kAmple = std::numeric_limits<Narrow>::max();
using Vector = hn::Vec<hn::ScalableTag<Narrow>>;

// A bit for each of 64 lanes that is below the limit.
HWY_INLINE Word lanes_below(const Vector* vectors, Narrow limit) {
  Word lanes = 0;
  HWY_UNROLL(4)
  for (unsigned part = 0; part < 64 / kWidth; ++part) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(kNarrow, hn::Lt(vectors[part], hn::Set(kNarrow, limit)), bytes.data());
    hwy::UnsignedFromSize<kWidth / 8> bits = 0;
    std::memcpy(&bits, bytes.data(), sizeof bits);
    lanes |= Word{bits} << (part * kWidth);
  }
  return lanes;
}

// A value for each lane of a window.
class Lanes {
 public:
  HWY_INLINE explicit Lanes(const Narrow* row) {
    HWY_UNROLL(4)
    for (unsigned part = 0; part < kParts; ++part)
      parts_[part] = hn::Load(kNarrow, row + part * kWidth);
  }
  HWY_INLINE explicit Lanes(const Window::Row& row) : Lanes(row.data()) {}
  HWY_INLINE explicit Lanes(Narrow value) {
    HWY_UNROLL(4)
    for (Vector& part : parts_) part = hn::Set(kNarrow, value);
  }

  HWY_INLINE void store(Window::Row& row) const {
    HWY_UNROLL(4)
    for (unsigned part = 0; part < kParts; ++part)
      hn::Store(parts_[part], kNarrow, &row[part * kWidth]);
  }
  // Saturates, so that a negative slack stays negative.
  HWY_INLINE Lanes operator-(const Lanes& other) const {
    Lanes rest = *this;
    HWY_UNROLL(4)
    for (unsigned part = 0; part < kParts; ++part) {
      rest.parts_[part] = hn::SaturatedSub(parts_[part], other.parts_[part]);
    }
    return rest;
  }
  HWY_INLINE void lower_to(const Lanes& other) {
    HWY_UNROLL(4)
    for (unsigned part = 0; part < kParts; ++part) {
      parts_[part] = hn::Min(parts_[part], other.parts_[part]);
    }
  }
  HWY_INLINE Word below(Narrow limit) const { return lanes_below(parts_, limit); }

 private:
  static constexpr unsigned kParts = Window::kLanes / kWidth;

  Vector parts_[kParts];
};

// A SubsetTable in a register.
class Table {
 public:
  HWY_INLINE static Table none() { return Table{hn::Zero(kWords)}; }

  HWY_INLINE void add_both(const SubsetTable& a, const SubsetTable& b) {
    bits_ = hn::OrAnd(bits_, hn::Load(kWords, a.words.data()), hn::Load(kWords, b.words.data()));
  }
  HWY_INLINE SubsetTable subsets() const {
    SubsetTable table;
    hn::Store(bits_, kWords, table.words.data());
    return table;
  }

 private:
  using Tag = hn::FixedTag<Word, SubsetTable::kWords>;
  static constexpr Tag kWords{};

  HWY_INLINE explicit Table(hn::Vec<Tag> bits) : bits_(bits) {}

  hn::Vec<Tag> bits_;
};

struct alignas(64) BySubset : std::array<Narrow, kSubsets> {};

// [j][s]: `inside` where subset s holds candidate j, else `outside`. Every subset holds the chosen
// links, for which j is kLeafLinks.
constexpr std::array<BySubset, kLeafLinks + 1> by_membership(Narrow inside, Narrow outside) {
  std::array<BySubset, kLeafLinks + 1> rows{};
  for (unsigned j = 0; j <= kLeafLinks; ++j) {
    for (unsigned subset = 0; subset < kSubsets; ++subset) {
      rows[j][subset] = (((subset + kSubsets) >> j) & 1) != 0 ? inside : outside;
    }
  }
  return rows;
}

// For each subset of a leaf, the least slack that it leaves to any of some links.
class SubsetSlacks {
 public:
  HWY_INLINE SubsetSlacks() {
    HWY_UNROLL(16)
    for (Vector& part : least_) part = hn::Set(kNarrow, kAmple);
  }

  // Takes in the link in lane `victim`, on which candidate j puts rows[j][victim]. It counts only
  // for the subsets that hold `member`, its own number in the leaf.
  HWY_INLINE void lower_to(Narrow slack, const std::array<const Narrow*, kLeafLinks>& rows,
                           unsigned victim, unsigned member) {
    static constexpr auto kHeld = by_membership(-1, 0);
    static constexpr auto kFloor = by_membership(-kAmple, kAmple);
    Vector left[kParts];
    left[0] = hn::Set(kNarrow, slack);
    HWY_UNROLL(8)
    for (unsigned j = 0; j < kLeafLinks; ++j) {
      const Vector load = hn::Set(kNarrow, rows[j][victim]);
      // The low candidates choose the lane, and each high one doubles the vectors.
      const unsigned done = (1U << j) / kWidth;
      if (done == 0) {
        left[0] = hn::SaturatedSub(left[0], hn::And(load, hn::Load(kNarrow, kHeld[j].data())));
      }
      HWY_UNROLL(8)
      for (unsigned part = 0; part < done; ++part) {
        left[done + part] = hn::SaturatedSub(left[part], load);
      }
    }
    HWY_UNROLL(16)
    for (unsigned part = 0; part < kParts; ++part) {
      const Vector floor = hn::Load(kNarrow, &kFloor[member][part * kWidth]);
      least_[part] = hn::Min(least_[part], hn::Max(left[part], floor));
    }
  }

  HWY_INLINE SubsetTable below(Narrow limit) const {
    SubsetTable subsets;
    HWY_UNROLL(4)
    for (unsigned word = 0; word < SubsetTable::kWords; ++word) {
      subsets.words[word] = lanes_below(&least_[word * 64 / kWidth], limit);
    }
    return subsets;
  }

  HWY_INLINE bool any_from_zero_to(Narrow limit) const {
    // Read as unsigned, negative slacks are the largest.
    const hn::RebindToUnsigned<decltype(kNarrow)> unsigned_lanes;
    auto smallest = hn::BitCast(unsigned_lanes, hn::Set(kNarrow, limit));
    HWY_UNROLL(16)
    for (const Vector& part : least_)
      smallest = hn::Min(smallest, hn::BitCast(unsigned_lanes, part));
    return !hn::AllFalse(kNarrow, hn::Lt(hn::BitCast(kNarrow, smallest), hn::Set(kNarrow, limit)));
  }

 private:
  static constexpr unsigned kParts = kSubsets / kWidth;

  Vector least_[kParts];
};

}  // namespace sinr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
