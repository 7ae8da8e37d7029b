#pragma once

#include <filesystem>

#include "store/store.hpp"

namespace sinr {

// Copies the blocks of all shards, checked but not decompressed, into one file, which appears only
// when it is whole. Unfinished shards give an unfinished store, which can be resumed.
StoreSummary merge_store(const Store& shards, const std::filesystem::path& path, bool replace);

}  // namespace sinr
