#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "store/store.hpp"

namespace sinr {

struct BatchOptions {
  std::int64_t rows = 1;  // matchings a batch; the last may have fewer
  // A matching is a byte for each transmission, or else its size and its members in 16 bits each.
  bool dense = false;
  // Called for each block, since a filter may let no matching through for long.
  std::function<void()> on_block = {};
};

// The store's matchings, packed for another language. A callback ends it by throwing.
void for_each_batch(const Store& store, const MatchingFilter& filter, const BatchOptions& options,
                    const std::function<void(std::string)>& take);

}  // namespace sinr
