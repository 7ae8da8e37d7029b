#pragma once

#include <filesystem>

#include "store/enumeration.hpp"

namespace sinr {

// Throws InputError when the job that `options` describe clearly cannot fit the disk of `store`,
// of which `held` is written already.
void require_disk_space(const RankedLinks& links, const EnumerateOptions& options,
                        const std::filesystem::path& store, const StoreSummary& held);

}  // namespace sinr
