#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include "store/format/records.hpp"

namespace sinr {

// The one writer of an LMDB file, which only ever adds records. Throws InputError when the file
// cannot be opened or has another writer, and RunError when a write fails.
class Appender {
 public:
  enum class Target {
    existing,  // must be read through a Snapshot, which checks it, before the first commit
    fresh,     // stays under a hidden name until publish(), so that no store is ever half begun
    replacing,
  };

  Appender(std::filesystem::path path, Target target);
  ~Appender();

  // All of them or none, and on the disk when it returns. Any one thread at a time may call it.
  void commit(std::span<const Record> records);
  void publish();
  std::uintmax_t file_bytes() const;

 private:
  struct Files;

  std::filesystem::path path_;
  std::filesystem::path draft_;  // empty once it is published
  Target target_;
  std::unique_ptr<Files> files_;
};

}  // namespace sinr
