#include "lib/verify/certificate_search.hpp"

#include <algorithm>

#include "lib/verify/packing_search.hpp"

namespace sinr {
namespace {

constexpr std::uint64_t kFirstTurnSteps = 4096;
constexpr std::uint64_t kTurnGrowth = 4;
// Packing keeps its work from turn to turn, and mostly wins where the first turns do not.
constexpr std::uint64_t kPackingFavour = 4;

std::vector<WeightedTransmission> all_with_weight(const Physics& physics,
                                                  std::span<const mpq_class> certificate) {
  std::vector<WeightedTransmission> items;
  for (LinkIndex link = 0; link < certificate.size(); ++link) {
    if (certificate[link] <= 0) continue;
    for (const Transmission& sent : physics.ways_to_send(link)) {
      items.push_back({sent, certificate[link] * physics.packets(sent)});
    }
  }
  return items;
}

// Notes in `finding` a matching that is too heavy also where its weights were rounded up.
OverweightQuery refuting_query(const WeightedTransmissions& table, unsigned channels,
                               CertificateFinding& finding) {
  return {channels, table.allowance, [&](std::span<const ItemOnChannel> members) {
            if (table.exact_weight(members) <= 1) return true;
            std::vector<Transmission>& matching = finding.too_heavy.emplace();
            for (const auto& [item, channel] : members) {
              matching.emplace_back(table.items[item].sent).channel = channel;
            }
            std::ranges::sort(matching, {},
                              [](const Transmission& sent) { return sent.link.number(); });
            return false;
          }};
}

CertificateFinding search_one_channel(const WeightedTransmissions& table,
                                      const SearchLimits& limits) {
  CertificateFinding finding;
  const SearchEffort effort = search_overweight(table, refuting_query(table, 1, finding), limits);
  finding.stopped = !effort.finished && !finding.too_heavy;
  finding.steps = effort.steps;
  return finding;
}

// Searching all channels together suits weights that nodes and cliques explain, and packing suits
// those that interference spreads evenly. Neither can tell beforehand, so they take turns.
CertificateFinding search_channels(const WeightedTransmissions& table, unsigned channels,
                                   const SearchLimits& limits) {
  CertificateFinding finding;
  OverweightQuery query = refuting_query(table, channels, finding);
  PackingSearch packing(table, query);
  const auto decides = [&](const SearchEffort& effort) {
    finding.steps += effort.steps;
    if (effort.finished || finding.too_heavy) return true;
    finding.stopped = limits.stop.requested();
    return finding.stopped;
  };
  query.most_steps = kFirstTurnSteps;
  while (!decides(search_overweight(table, query, limits)) &&
         !decides(packing.run(kPackingFavour * query.most_steps, limits))) {
    query.most_steps *= kTurnGrowth;
  }
  return finding;
}

// A slot uses each node at most once. So it weighs at most the sum of all shares, and on each
// channel what its items weigh beyond the shares of their ends. It is enough that this stays within
// an equal part of the rest, which takes a search of one channel. Nothing if it does not.
std::optional<CertificateFinding> search_beyond_shares(const Physics& physics,
                                                       std::span<const WeightedTransmission> items,
                                                       std::span<const mpq_class> shares,
                                                       const SearchLimits& limits) {
  mpq_class part = 1;
  for (const mpq_class& share : shares) part -= share;
  if (part < 0) return std::nullopt;
  part /= physics.network().radio().channels;
  std::vector<WeightedTransmission> beyond;
  for (const auto& [sent, weight, bundle, part_of_bundle] : items) {
    const Link& link = physics.network().links()[sent.link];
    const mpq_class excess = weight - shares[link.from] - shares[link.to];
    if (excess > part) return std::nullopt;
    if (excess > 0) beyond.push_back({sent, excess / part});
  }
  CertificateFinding finding = search_one_channel({physics, std::move(beyond), {}}, limits);
  if (finding.too_heavy) return std::nullopt;
  return finding;
}

}  // namespace

CertificateFinding search_certificate(const Physics& physics,
                                      std::span<const mpq_class> certificate,
                                      const SearchLimits& limits,
                                      std::span<const mpq_class> node_shares) {
  return search_transmissions(physics, all_with_weight(physics, certificate), limits, node_shares);
}

CertificateFinding search_transmissions(const Physics& physics,
                                        std::vector<WeightedTransmission> items,
                                        const SearchLimits& limits,
                                        std::span<const mpq_class> node_shares) {
  const unsigned channels = physics.network().radio().channels;
  if (channels == 1) return search_one_channel({physics, std::move(items), {}}, limits);

  std::vector<mpq_class> shares(node_shares.begin(), node_shares.end());
  shares.resize(physics.network().nodes().size());
  for (mpq_class& share : shares) share = std::max(share, mpq_class(0));
  if (auto finding = search_beyond_shares(physics, items, shares, limits)) return *finding;
  if (node_shares.empty()) shares.clear();
  return search_channels({physics, std::move(items), shares}, channels, limits);
}

mpq_class matching_weight(const Physics& physics, std::span<const Transmission> matching,
                          std::span<const mpq_class> certificate) {
  mpq_class weight = 0;
  for (const Transmission& sent : matching)
    weight += certificate[sent.link] * physics.packets(sent);
  return weight;
}

}  // namespace sinr
