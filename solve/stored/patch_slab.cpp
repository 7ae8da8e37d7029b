#include "solve/stored/patch_slab.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cassert>
#include <limits>
#include <new>

#include "enum/network/network.hpp"

namespace sinr {

static_assert(kMaxTabulatedTransmissions <= std::numeric_limits<ShortRank>::max());

PatchSlab::PatchSlab(std::size_t bytes) : size_(bytes / sizeof(ShortRank)), heads_(size_) {
  const bool huge = bytes == kUsualBytes;
  memory_.reset(
      static_cast<ShortRank*>(huge ? std::aligned_alloc(bytes, bytes) : std::malloc(bytes)));
  if (!memory_) throw std::bad_alloc();
  if (huge) madvise(memory_.get(), bytes, MADV_HUGEPAGE);
}

std::size_t PatchSlab::bytes_for_any_patch(std::size_t links) {
  return kMostPackedProducts * kMostPlanes + kPlaneOverrun +
         (links + kLanes + kShapeSize) * sizeof(ShortRank);
}

std::optional<PackedPatch> PatchSlab::add(const Patch& patch, const Sieve& sieve) {
  assert(!patch.products.empty() && patch.products.size() <= kMostPackedProducts);
  const std::size_t lanes = std::max<std::size_t>(patch.lanes.size(), 1);
  const Shape shape{patch.starts, static_cast<std::uint16_t>(patch.chosen.size()),
                    static_cast<std::uint16_t>((lanes + kPlaneLanes - 1) / kPlaneLanes),
                    static_cast<std::uint32_t>(patch.products.size())};
  const std::size_t head = shape.chosen + shape.planes * kPlaneLanes + kShapeSize;
  const std::size_t bytes = shape.planes * shape.count;
  if (used_bytes() + head * sizeof(ShortRank) + bytes + kPlaneOverrun > size_ * sizeof(ShortRank)) {
    return std::nullopt;
  }

  ShortRank* const end = memory_.get() + heads_;
  // No product has a lane of the padding, so any rank will do there.
  std::fill_n(end - kShapeSize - kPlaneLanes, kPlaneLanes, 0);
  std::ranges::copy(patch.lanes, std::ranges::copy(patch.chosen, end - head).out);
  std::memcpy(end - kShapeSize, &shape, sizeof shape);
  std::uint8_t* const first_plane = planes() + plane_bytes_;
  sieve.pack(patch.products, shape.planes, first_plane);
  heads_ -= head;
  plane_bytes_ += bytes;
  return patch_before(end, first_plane);
}

void PatchSlab::clear() {
  heads_ = size_;
  plane_bytes_ = 0;
}

}  // namespace sinr
