#pragma once

#include "store/lmdb/locked_file.hpp"

namespace sinr {

// Whether the file starts as an LMDB file does.
bool has_lmdb_signature(const LockedFile& file);

// LMDB trusts its pages, and crashes on a truncated file or a damaged page. This walks both of its
// trees first, and throws FormatError, naming the page, unless LMDB can safely read and extend
// them. Returns the page size.
std::size_t check_pages(const LockedFile& file);

}  // namespace sinr
