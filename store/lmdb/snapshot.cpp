#include "store/lmdb/snapshot.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

#include "enum/base/error.hpp"
#include "store/lmdb/environment.hpp"
#include "store/lmdb/page_check.hpp"

namespace sinr {
namespace {

// A page fault maps its neighbours too, up to one huge page.
constexpr std::uintptr_t kMappedTogether = 2 << 20;
constexpr std::size_t kRecordsBetweenReleases = 256;

ByteSpan span_of(const MDB_val& value) {
  return {static_cast<const std::uint8_t*>(value.mv_data), value.mv_size};
}

}  // namespace

struct Snapshot::Mapping {
  Environment environment;
  // The addresses that are known to lie in LMDB's map.
  const std::uint8_t* begin = nullptr;
  const std::uint8_t* end = nullptr;

  void include(ByteSpan value) {
    begin = begin == nullptr ? value.data() : std::min(begin, value.data());
    end = std::max(end, value.data() + value.size());
  }
};

Snapshot::Snapshot(const std::filesystem::path& path) : mapping_(std::make_unique<Mapping>()) {
  const LockedFile file(path, LockedFile::Access::read, path);
  const LockedFile::TreeLock lock(file);
  file_bytes_ = file.size();
  if (file_bytes_ == 0) throw InputError("{}: is empty, and not a store", path.string());
  if (!has_lmdb_signature(file)) {
    throw InputError("{}: is not a store; `sinrsched enumerate` makes one from a network file",
                     path.string());
  }
  const std::size_t page_size = check_pages(file);
  mapping_->environment = open_environment(file, MDB_RDONLY);

  const Transaction transaction(mapping_->environment.get(), MDB_RDONLY);
  MDB_cursor* opened = nullptr;
  require_lmdb(mdb_cursor_open(transaction.get(), transaction.database(), &opened));
  const std::unique_ptr<MDB_cursor, void (*)(MDB_cursor*)> cursor(opened, mdb_cursor_close);
  MDB_val key{};
  MDB_val found{};
  for (int code = 0; (code = mdb_cursor_get(opened, &key, &found, MDB_NEXT)) != MDB_NOTFOUND;) {
    require_lmdb(code);
    ByteSpan value = span_of(found);
    mapping_->include(value);
    if (value.size() < page_size) value = copies_.emplace_back(value.begin(), value.end());
    if (!records_.emplace(text_of(span_of(key)), value).second)
      throw FormatError("a key occurs twice");
    if (records_.size() % kRecordsBetweenReleases == 0) release({mapping_->begin, mapping_->end});
  }
  release({mapping_->begin, mapping_->end});
}

Snapshot::~Snapshot() = default;

void Snapshot::release(ByteSpan value) const {
  const auto address = [](const std::uint8_t* byte) {
    return reinterpret_cast<std::uintptr_t>(byte);
  };
  const std::uintptr_t start = address(value.data());
  if (start < address(mapping_->begin) || start >= address(mapping_->end)) return;
  std::uintptr_t first = std::max(start - start % kMappedTogether, address(mapping_->begin));
  first -= first % static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t last =
      std::min((start + value.size()) | (kMappedTogether - 1), address(mapping_->end) - 1);
  madvise(const_cast<std::uint8_t*>(value.data()) - (start - first), last + 1 - first,
          MADV_DONTNEED);
}

}  // namespace sinr
