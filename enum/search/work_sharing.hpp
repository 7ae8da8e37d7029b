#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "enum/base/shard.hpp"
#include "enum/search/ranked_links.hpp"

namespace sinr {

// The stretches that make up a shard, in order. They depend on the ranked links alone, and those of
// all shards together are the whole tree.
std::vector<Stretch> shard_stretches(const RankedLinks& links, Shard shard);

// Deals stretches out to threads. Each thread keeps to a run of neighbouring pieces, so that its
// blocks are long, and takes half of the longest other run when its own is done.
class WorkSharing {
 public:
  WorkSharing(const RankedLinks& links, const std::vector<Stretch>& stretches, unsigned threads);

  // Calls work(thread) on every thread. When one throws, the others are told to wind up.
  void run(const std::function<void(unsigned)>& work);

  std::optional<Stretch> next(unsigned thread);
  void cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_; }

 private:
  struct Run {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  std::vector<Stretch> pieces_;
  std::mutex mutex_;
  std::vector<Run> runs_;  // by thread
  std::atomic<bool> cancelled_ = false;
};

}  // namespace sinr
