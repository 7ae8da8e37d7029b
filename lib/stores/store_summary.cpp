#include "lib/stores/store_summary.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "enum/network/network_json.hpp"
#include "lib/text/readable.hpp"
#include "store/format/compression.hpp"

namespace sinr {
namespace {

double bits_per_matching(const StoreSummary& summary) {
  return 8.0 * static_cast<double>(summary.bytes) / static_cast<double>(summary.matchings);
}

std::string bits_text(double bits) {
  return bits < 0.1 ? fmt::format("{:.2g}", bits) : fmt::format("{:.2f}", bits);
}

}  // namespace

Store open_store(const std::vector<std::string>& files, Store::Shards needed) {
  return Store({files.begin(), files.end()}, needed);
}

std::string matchings_name(bool maximal, unsigned channels) {
  return fmt::format("{}matchings{}", maximal ? "maximal " : "",
                     channels > 1 ? " of one channel" : "");
}

std::string store_name(const std::vector<std::string>& files) {
  return files.size() == 1 ? files[0] : fmt::format("{} and {} more", files[0], files.size() - 1);
}

nlohmann::ordered_json summary_json(const Network& network, const StoreSummary& summary) {
  nlohmann::ordered_json document = {
      {"links", network.links().size()}, {"matchings", summary.matchings},
      {"bytes", summary.bytes},          {"complete", summary.complete},
      {"maximal", summary.maximal},      {"codec", codec_name(summary.codec)},
      {"bits_per_matching", nullptr}};
  if (summary.matchings > 0) document["bits_per_matching"] = bits_per_matching(summary);
  if (summary.shard.count > 1) {
    document["shard"] = {{"index", summary.shard.index}, {"count", summary.shard.count}};
  }
  return document;
}

std::string summary_text(const Network& network, const StoreSummary& summary) {
  std::string text = fmt::format("{} links, {} {}, {}", with_commas(network.links().size()),
                                 with_commas(summary.matchings),
                                 matchings_name(summary.maximal, network.radio().channels),
                                 readable_bytes(static_cast<double>(summary.bytes)));
  if (summary.matchings > 0)
    text += fmt::format(" ({} bits a matching)", bits_text(bits_per_matching(summary)));
  if (summary.shard.count > 1) {
    text += fmt::format(", shard {}/{}", summary.shard.index, summary.shard.count);
  }
  return summary.complete ? text : text + ", unfinished";
}

nlohmann::ordered_json store_info_json(const Store& store) {
  const Network& network = store.network();
  const Radio& radio = network.radio();
  nlohmann::ordered_json document = summary_json(network, store.summary());
  document["nodes"] = network.nodes().size();
  document["interference"] = interference_name(network.spec().interference);
  document["radio"] = {{"power_mw", radio.power_mw},
                       {"noise_mw", radio.noise_mw},
                       {"beta", radio.beta},
                       {"alpha", radio.alpha},
                       {"reference_distance_m", radio.reference_distance_m},
                       {"reference_loss_db", radio.reference_loss_db}};
  if (!radio.plain()) {
    document["radio"]["channels"] = radio.channels;
    document["radio"]["ack"] = radio.ack;
    document["transmissions"] = store.tree_key().size();
  }
  if (!radio.power_levels_dbm.empty())
    document["radio"]["power_levels_dbm"] = radio.power_levels_dbm;
  for (const Rate& rate : radio.rates) {
    document["radio"]["rates"].push_back({{"beta_db", rate.beta_db}, {"packets", rate.packets}});
  }
  document["version"] = store.version();
  document["tree"] = store.tree_key().senders.empty() ? "links" : "senders";
  document["by_size"] = nlohmann::ordered_json::object();
  for (std::size_t size = 0; size < store.summary().by_size.size(); ++size) {
    const std::uint64_t matchings = store.summary().by_size[size];
    if (matchings > 0) document["by_size"][std::to_string(size)] = matchings;
  }
  return document;
}

nlohmann::ordered_json store_check_json(const Store& store,
                                        const std::vector<std::string>& damage) {
  nlohmann::ordered_json document = summary_json(store.network(), store.summary());
  document["intact"] = damage.empty();
  document["damage"] = damage;
  return document;
}

}  // namespace sinr
