// What is asked of the disk before a store is written.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "store/enumeration.hpp"

namespace sinr {

// Throws InputError when the job that `options` describe clearly cannot fit the disk of `store`,
// of which `held` is written already.
void require_disk_space(const RankedLinks& links, const EnumerateOptions& options,
                        const std::filesystem::path& store, const StoreSummary& held);

// What is to become of a file at `store`. Throws InputError for one that must stay, as any of
// `inputs` must.
EnumerateOptions::Existing existing_store_rule(const std::string& store, bool resume, bool force,
                                               const std::vector<std::string>& inputs);

}  // namespace sinr
