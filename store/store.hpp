#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "enum/network/network.hpp"
#include "enum/tree/matching_lister.hpp"
#include "store/format/summary.hpp"
#include "store/store_file.hpp"

namespace sinr {

// A store opened for reading: one file, or the files of its shards. Throws InputError for a file
// that is missing, foreign or of a newer version, and RunError, at any time, for a damaged one.
// Any number of threads and processes may read at once, even while the store is being written.
class Store {
 public:
  enum class Shards {
    all,  // a missing shard is an InputError that names it
    any,  // a doubled or foreign one still is
  };

  explicit Store(const std::vector<std::filesystem::path>& files, Shards needed = Shards::all);

  const Network& network() const { return network_; }
  const TreeKey& tree_key() const { return key_; }
  std::uint64_t version() const { return files_.front().version(); }
  const StoreSummary& summary() const { return summary_; }
  // One for each file.
  const std::vector<ShardLabel>& labels() const { return labels_; }

  // In constant memory, and in an order that depends on the network alone. `on_block` is called
  // before each block. Either callback ends it by throwing.
  void for_each_matching(const MatchingVisitor& visit, const MatchingFilter& filter = {},
                         const std::function<void()>& on_block = {}) const;

  // Lends one of summary().blocks blocks, numbered in the order of the tree, to `use`.
  void with_block(std::size_t block,
                  const std::function<void(const BlockHead&, ByteSpan body)>& use) const;

  // Reads everything. Returns a message for each damaged block. `on_progress` gets the number of
  // blocks done, on one thread at a time.
  std::vector<std::string> find_damage(
      unsigned threads, const std::function<void(std::size_t)>& on_progress = {}) const;

 private:
  struct Location {
    const StoreFile* file;
    std::size_t number;

    const BlockHead& head() const { return file->heads()[number]; }
  };

  std::deque<StoreFile> files_;
  Network network_;
  TreeKey key_;
  std::vector<ShardLabel> labels_;
  StoreSummary summary_;
  std::vector<Location> blocks_;
};

}  // namespace sinr
