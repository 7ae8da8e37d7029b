#include "store/block_writer.hpp"

#include <utility>

namespace sinr {
namespace {

constexpr std::size_t kBatchBytes = 8 << 20;
constexpr double kBatchSeconds = 1;

}  // namespace

BlockWriter::BlockWriter(Appender& file, StoreSummary held,
                         std::function<void(const StoreSummary&)> on_block)
    : file_(&file), on_block_(std::move(on_block)), summary_(std::move(held)) {
  summary_.bytes = file.file_bytes();
}

void BlockWriter::add(Block block) {
  std::unique_lock lock(batch_mutex_);
  const std::uint64_t number = summary_.blocks;
  summary_.add_block(block.head.by_size);
  summary_.bytes += block.body.size();
  batch_bytes_ += block.body.size();
  for (Record& record : block_records(number, std::move(block)))
    batch_.push_back(std::move(record));
  if (on_block_) on_block_(summary_);
  if (batch_bytes_ >= kBatchBytes || batch_age_.seconds() >= kBatchSeconds) {
    commit_batch(std::move(lock));
  }
}

StoreSummary BlockWriter::finish(bool complete) {
  commit_batch(std::unique_lock(batch_mutex_));
  // LMDB keeps the last two commits. With one for the seal alone, both hold every block.
  if (complete) file_->commit(std::vector{seal_record(summary_.blocks)});
  summary_.complete = complete;
  summary_.bytes = file_->file_bytes();
  return summary_;
}

void BlockWriter::commit_batch(std::unique_lock<std::mutex> batch_lock) {
  // Batches reach the file in order, and none follows one that failed: block numbers have no gaps.
  const std::lock_guard file_lock(file_mutex_);
  const std::vector<Record> records = std::exchange(batch_, {});
  batch_bytes_ = 0;
  batch_age_ = {};
  batch_lock.unlock();
  if (failure_) std::rethrow_exception(failure_);
  try {
    if (!records.empty()) file_->commit(records);
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

}  // namespace sinr
