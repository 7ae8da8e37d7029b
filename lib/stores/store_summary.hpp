#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "store/store.hpp"

namespace sinr {

Store open_store(const std::vector<std::string>& files, Store::Shards needed);

// "a.mdb", or "a.mdb and 15 more".
std::string store_name(const std::vector<std::string>& files);

// The fields that `enumerate`, `info`, `check` and `merge` share.
nlohmann::ordered_json summary_json(const Network& network, const StoreSummary& summary);
// Those, and all else that `info` or `check` tells.
nlohmann::ordered_json store_info_json(const Store& store);
nlohmann::ordered_json store_check_json(const Store& store, const std::vector<std::string>& damage);
// "222 links, 15,772,331 matchings, 1.2 MiB (0.64 bits a matching)".
std::string summary_text(const Network& network, const StoreSummary& summary);

// What is counted, as in "maximal matchings of one channel".
std::string matchings_name(bool maximal, unsigned channels);

}  // namespace sinr
