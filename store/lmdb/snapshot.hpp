#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "store/format/bytes.hpp"

namespace sinr {

// The records of an LMDB file at one moment. It stays valid while a writer adds more, and holds no
// lock: small values are copied, and large ones have pages of their own, which a store never frees.
class Snapshot {
 public:
  using Records = std::map<std::string, ByteSpan, std::less<>>;

  // Throws InputError when it is no LMDB file, and FormatError when it is damaged.
  explicit Snapshot(const std::filesystem::path& path);
  ~Snapshot();

  const Records& records() const { return records_; }
  std::uintmax_t file_bytes() const { return file_bytes_; }

  // Drops a value that has been read from resident memory. It can still be read again.
  void release(ByteSpan value) const;

 private:
  struct Mapping;

  std::unique_ptr<Mapping> mapping_;
  Records records_;
  std::deque<Bytes> copies_;
  std::uintmax_t file_bytes_ = 0;
};

}  // namespace sinr
