#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "enum/network/network.hpp"
#include "enum/search/matchings.hpp"
#include "store/summary.hpp"

namespace sinr {

// A store opened for reading: one file, or the files of its shards. Throws InputError for a file
// that is missing, foreign or of a newer version, and RunError, at any time, for a damaged one.
class Store {
 public:
  enum class Shards {
    all,  // a missing shard is an InputError that names it
    any,  // a doubled or foreign one still is
  };

  explicit Store(const std::vector<std::filesystem::path>& files, Shards needed = Shards::all);
  ~Store();

  const Network& network() const;
  const StoreSummary& summary() const;

  // In constant memory, and in an order that depends on the network alone.
  void for_each_matching(const MatchingVisitor& visit) const;
};

}  // namespace sinr
