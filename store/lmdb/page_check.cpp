#include "store/lmdb/page_check.hpp"

#include <unistd.h>

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

// The layout of LMDB's data version 1, on a 64-bit machine.
constexpr std::uint32_t kLmdbMagic = 0xBEEFC0DE;
constexpr std::uint16_t kBranchPage = 1, kLeafPage = 2, kOverflowPage = 4, kMetaPage = 8;
constexpr std::uint16_t kValueOverflows = 1;
constexpr std::uint16_t kKeyKindFlags = 0x7F, kIntegerKeys = 8;
constexpr std::uint64_t kNoRoot = ~std::uint64_t{0};
constexpr std::size_t kDeepestTree = 30;

struct PageHeader {
  std::uint64_t number;
  std::uint16_t unused, flags, free_begin, free_end;
};

struct TreeHeader {
  std::uint32_t page_size;
  std::uint16_t flags, depth;
  std::uint64_t branch_pages, leaf_pages, overflow_pages, entries, root;
};

struct MetaPage {
  PageHeader header;
  std::uint32_t magic, version;
  std::uint64_t address, map_size;
  TreeHeader free_list, records;
  std::uint64_t last_page, transaction;
};

struct PageNode {
  std::uint32_t size_or_page;
  std::uint16_t flags_or_page, key_size;
};

template <class Value>
bool read_at(const LockedFile& file, std::uint64_t offset, Value* values, std::size_t count = 1) {
  const std::size_t size = count * sizeof(Value);
  return pread(file.descriptor(), values, size, static_cast<off_t>(offset)) ==
         static_cast<ssize_t>(size);
}

void require_sound(bool holds, std::uint64_t page) {
  if (!holds) throw FormatError("LMDB page {} is malformed", page);
}

class PageWalk {
 public:
  PageWalk(const LockedFile& file, const MetaPage& meta)
      : file_(file), page_size_(meta.free_list.page_size), claimed_(meta.last_page + 1) {}

  void check_tree(const TreeHeader& tree, bool is_free_list) {
    is_free_list_ = is_free_list;
    const std::uint64_t entries = tree.root == kNoRoot ? 0 : check_page(tree.root, tree.depth);
    if (entries != tree.entries) {
      throw FormatError("LMDB counts {} records, and its pages hold {}", tree.entries, entries);
    }
  }

 private:
  // No page may be outside the file, or used twice, or both used and free.
  void claim(std::uint64_t page) {
    require_sound(page >= 2 && page < claimed_.size() && !claimed_[page], page);
    claimed_[page] = true;
  }

  // Returns the number of records below it.
  std::uint64_t check_page(std::uint64_t page, std::size_t height) {
    claim(page);
    const auto header = field<PageHeader>(page, 0);
    require_sound(header.number == page && height >= 1 && height <= kDeepestTree &&
                      header.flags == (height > 1 ? kBranchPage : kLeafPage) &&
                      header.free_begin % 2 == 0 && header.free_begin <= header.free_end &&
                      header.free_begin >= sizeof header + (height > 1 ? 4 : 2) &&
                      header.free_end <= page_size_,
                  page);
    std::uint64_t entries = 0;
    for (std::size_t slot = sizeof header; slot < header.free_begin; slot += 2) {
      const std::size_t offset = field<std::uint16_t>(page, slot);
      const auto node = field<PageNode>(page, offset);
      const std::size_t value = offset + sizeof node + node.key_size;
      require_sound(offset % 2 == 0 && offset >= header.free_end && value <= page_size_, page);
      if (height > 1) {
        entries +=
            check_page(node.size_or_page | std::uint64_t{node.flags_or_page} << 32, height - 1);
      } else {
        check_value(page, node, value);
        ++entries;
      }
    }
    return entries;
  }

  void check_value(std::uint64_t page, const PageNode& node, std::size_t offset) {
    const std::size_t size = node.size_or_page;
    std::uint64_t start = page * page_size_ + offset;
    if (node.flags_or_page == kValueOverflows) {
      const auto first = field<std::uint64_t>(page, offset);
      claim(first);
      const auto header = field<PageHeader>(first, 0);
      const std::uint64_t pages = header.free_begin | std::uint64_t{header.free_end} << 16;
      require_sound(header.number == first && header.flags == kOverflowPage &&
                        sizeof header + size <= pages * page_size_,
                    first);
      for (std::uint64_t next = 1; next < pages; ++next) claim(first + next);
      start = first * page_size_ + sizeof header;
    } else {
      require_sound(node.flags_or_page == 0 && offset + size <= page_size_, page);
    }
    if (!is_free_list_) return;
    // A count, and so many page numbers.
    std::vector<std::uint64_t> list(size / sizeof(std::uint64_t));
    require_sound(node.key_size == sizeof(std::uint64_t) && !list.empty() &&
                      read_at(file_, start, list.data(), list.size()) && list[0] < list.size(),
                  page);
    for (std::size_t index = 1; index <= list[0]; ++index) claim(list[index]);
  }

  template <class Value>
  Value field(std::uint64_t page, std::size_t offset) const {
    Value value{};
    require_sound(
        offset + sizeof value <= page_size_ && read_at(file_, page * page_size_ + offset, &value),
        page);
    return value;
  }

  const LockedFile& file_;
  std::size_t page_size_;
  std::vector<bool> claimed_;
  bool is_free_list_ = false;
};

}  // namespace

bool has_lmdb_signature(const LockedFile& file) {
  std::uint32_t magic = 0;
  return read_at(file, offsetof(MetaPage, magic), &magic) && magic == kLmdbMagic;
}

std::size_t check_pages(const LockedFile& file) {
  std::array<MetaPage, 2> metas{};
  for (std::size_t page = 0; page < metas.size(); ++page) {
    MetaPage& meta = metas[page];
    if (!read_at(file, page * metas[0].free_list.page_size, &meta)) {
      throw FormatError("it is truncated: its {} bytes end within LMDB's header", file.size());
    }
    const std::uint32_t page_size = meta.free_list.page_size;
    require_sound(meta.header.flags == kMetaPage && meta.magic == kLmdbMagic && meta.version == 1 &&
                      std::has_single_bit(page_size) && page_size >= 512 && page_size <= 1 << 16 &&
                      page_size == metas[0].free_list.page_size && meta.records.flags == 0 &&
                      (meta.free_list.flags & kKeyKindFlags) == kIntegerKeys,
                  page);
  }
  // Commits take the two pages in turn.
  const std::size_t newer = metas[0].transaction < metas[1].transaction ? 1 : 0;
  const MetaPage& meta = metas[newer];
  require_sound(
      meta.transaction % 2 == newer && meta.transaction - metas[1 - newer].transaction <= 1, newer);
  const std::size_t page_size = meta.free_list.page_size;
  if (meta.last_page >= file.size() / page_size) {
    throw FormatError("it is truncated: it has {} pages of {}", file.size() / page_size,
                      meta.last_page + 1);
  }
  PageWalk walk(file, meta);
  walk.check_tree(meta.records, false);
  walk.check_tree(meta.free_list, true);
  return page_size;
}

}  // namespace sinr
