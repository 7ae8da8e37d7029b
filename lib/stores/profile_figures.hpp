// What is derived from a profile, for its table and its JSON document.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <utility>
#include <vector>

#include "store/profile/profiler.hpp"

namespace sinr {

inline constexpr double kDefaultProfileSeconds = 20;

template <class Part, class Whole>
double share_of(Part part, Whole whole) {
  return whole > 0 ? static_cast<double>(part) / static_cast<double>(whole) : 0;
}

std::uint64_t peak_memory_bytes();
std::uint64_t total_nodes(const Profile& profile);
std::vector<std::pair<const char*, double>> named_stages(const StageTimes& seconds);

nlohmann::ordered_json profile_json(const Profile& profile, const ProfileOptions& options,
                                    std::size_t links);

}  // namespace sinr
