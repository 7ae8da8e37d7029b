#pragma once

#include <filesystem>

#include "store/store.hpp"

namespace sinr {

// Copies the blocks of all shards, checked but not decompressed, into one file, which appears only
// when it is whole. Unfinished shards give an unfinished store, which can be resumed.
// `on_progress` gets the number of blocks done, and abandons the file by throwing.
StoreSummary merge_store(const Store& shards, const std::filesystem::path& path, bool replace,
                         const std::function<void(std::size_t)>& on_progress = {});

}  // namespace sinr
