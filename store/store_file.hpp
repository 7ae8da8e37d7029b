#pragma once

#include <filesystem>

namespace sinr {

// Whether the file starts as an LMDB file does. False when it cannot be read.
bool looks_like_store(const std::filesystem::path& path);

}  // namespace sinr
