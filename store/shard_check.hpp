#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "enum/base/shard.hpp"

namespace sinr {

// What tells whether shards belong together, as plain data that can travel between processes.
struct ShardLabel {
  std::string file;
  std::uint64_t fingerprint = 0;  // of the network and its search tree
  Shard shard = {};
};

// Each takes at least one label, and throws InputError, which names the shard at fault.
void require_distinct_siblings(std::span<const ShardLabel> labels);
void require_all_shards(std::span<const ShardLabel> labels);

}  // namespace sinr
