#include "lib/stores/profile_figures.hpp"

#include <sys/resource.h>

#include <nlohmann/json.hpp>

#include "store/format/compression.hpp"

namespace sinr {
namespace {

nlohmann::ordered_json rates_json(const std::vector<CountingRate>& rates) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (const CountingRate& rate : rates) {
    list.push_back({{"kernel", kernel_name(rate.kernel)},
                    {"threads", rate.threads},
                    {"matchings_per_second", rate.matchings_per_second}});
  }
  return list;
}

}  // namespace

std::uint64_t peak_memory_bytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
}

std::uint64_t total_nodes(const Profile& profile) {
  std::uint64_t nodes = 0;
  for (const DepthCounts& counts : profile.depths) nodes += counts.nodes;
  return nodes;
}

std::vector<std::pair<const char*, double>> named_stages(const StageTimes& seconds) {
  return {{"search", seconds.search},
          {"encoding", seconds.encoding},
          {"compression", seconds.compression},
          {"lmdb", seconds.lmdb}};
}

nlohmann::ordered_json profile_json(const Profile& profile, const ProfileOptions& options,
                                    std::size_t links) {
  nlohmann::ordered_json document = {
      {"links", links},
      {"matchings", profile.matchings},
      {"complete", profile.complete},
      {"estimated_matchings", profile.estimated_matchings},
      {"kernel", kernel_name(options.kernel)},
      {"codec", codec_name(options.codec)},
      {"matchings_per_second", share_of(profile.matchings, profile.seconds.total())},
      {"encoded_bits_per_matching", 8 * share_of(profile.encoded_bytes, profile.matchings)},
      {"bits_per_matching", 8 * share_of(profile.compressed_bytes, profile.matchings)},
      {"nodes", total_nodes(profile)},
      {"rechecks", profile.rechecks},
      {"peak_memory_bytes", peak_memory_bytes()},
      {"kernels", rates_json(profile.kernels)},
      {"threads", rates_json(profile.threads)},
      {"depths", nlohmann::ordered_json::array()}};
  for (const auto& [stage, seconds] : named_stages(profile.seconds))
    document["seconds"][stage] = seconds;
  for (const DepthCounts& counts : profile.depths) {
    document["depths"].push_back({{"nodes", counts.nodes},
                                  {"offered", counts.offered},
                                  {"pruned_by_conflict", counts.pruned_by_conflict},
                                  {"pruned_by_load", counts.pruned_by_load},
                                  {"matchings", counts.matchings}});
  }
  return document;
}

}  // namespace sinr
