#include "store/store.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "enum/base/error.hpp"
#include "enum/base/threads.hpp"

namespace sinr {
namespace {

std::deque<StoreFile> open_store_files(const std::vector<std::filesystem::path>& paths) {
  if (paths.empty()) throw InputError("no store was named");
  std::deque<StoreFile> files;
  for (const std::filesystem::path& path : paths) files.emplace_back(path);
  return files;
}

}  // namespace

Store::Store(const std::vector<std::filesystem::path>& files, Shards needed)
    : files_(open_store_files(files)),
      network_(files_.front().network()),
      key_(files_.front().tree_key()) {
  if (!key_fits_network(key_, network_)) {
    throw RunError("{}: the store is damaged: its tree is not that of its network",
                   files_.front().path().string());
  }
  for (const StoreFile& file : files_) labels_.push_back(file.label());
  const bool whole = files_.size() == labels_.front().shard.count;
  if (whole || needed == Shards::all) {
    require_all_shards(labels_);
  } else {
    require_distinct_siblings(labels_);
  }
  summary_.maximal = key_.maximal;
  summary_.codec = files_.front().job().codec;
  summary_.shard = whole ? Shard{} : files_.front().job().shard;
  summary_.complete = whole || files_.size() == 1;
  for (const StoreFile& file : files_) {
    summary_.complete = summary_.complete && file.unfinished().empty();
    summary_.bytes += file.bytes();
    for (std::size_t number = 0; number < file.heads().size(); ++number) {
      blocks_.push_back({&file, number});
      summary_.add_block(file.heads()[number].by_size);
    }
  }
  std::sort(blocks_.begin(), blocks_.end(), [](const Location& a, const Location& b) {
    return a.head().stretch.begin < b.head().stretch.begin;
  });
}

void Store::for_each_matching(const MatchingVisitor& visit, const MatchingFilter& filter,
                              const std::function<void()>& on_block) const {
  BlockReader reader(key_);
  MatchingLister lister(key_, filter, visit);
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    if (on_block) on_block();
    with_block(block, [&](const BlockHead& head, ByteSpan body) {
      if (head.by_size.size() > filter.min_size) reader.read(head, body, lister);
    });
  }
}

void Store::with_block(std::size_t block,
                       const std::function<void(const BlockHead&, ByteSpan)>& use) const {
  const Location& location = blocks_[block];
  location.file->with_body(location.number, [&](ByteSpan body) { use(location.head(), body); });
}

std::vector<std::string> Store::find_damage(
    unsigned threads, const std::function<void(std::size_t)>& on_progress) const {
  std::vector<std::string> faults(blocks_.size());
  std::atomic<std::size_t> next = 0;
  std::mutex progress_mutex;
  std::size_t done = 0;
  run_on_threads(threads, [&](unsigned) {
    BlockReader reader(key_);
    for (std::size_t block = next++; block < blocks_.size(); block = next++) {
      try {
        with_block(block, [&](const BlockHead& head, ByteSpan body) { reader.verify(head, body); });
      } catch (const RunError& error) {
        faults[block] = error.what();
      }
      const std::lock_guard lock(progress_mutex);
      if (on_progress) on_progress(++done);
    }
  });
  std::erase(faults, "");
  return faults;
}

}  // namespace sinr
