#pragma once

#include <cstdint>

namespace sinr {

// Share `index`, from 0, of work that is split `count` ways.
struct Shard {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  bool operator==(const Shard&) const = default;
};

inline constexpr std::uint32_t kMaxShards = 4096;

}  // namespace sinr
