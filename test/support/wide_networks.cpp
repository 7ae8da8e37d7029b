#include "test/support/wide_networks.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace sinr {
namespace {

constexpr std::size_t kClusters = 4;
constexpr std::size_t kLinksInACluster = 34;

struct ClusterWalk {
  void from(std::size_t cluster, std::int64_t weight) {
    heaviest = std::max(heaviest, weight);
    std::int64_t at_most = weight;
    for (std::size_t later = cluster; later < kClusters; ++later) {
      at_most += std::ranges::max(weights.subspan(later * kLinksInACluster, kLinksInACluster));
    }
    if (at_most <= heaviest) return;
    for (std::size_t place = 0; place < kLinksInACluster; ++place) {
      chosen.emplace_back(cluster * kLinksInACluster + place);
      if (loads.feasible(chosen)) from(cluster + 1, weight + weights[chosen.back()]);
      chosen.pop_back();
    }
    from(cluster + 1, weight);
  }

  const LoadTable& loads;
  std::span<const std::int64_t> weights;
  Matching chosen = {};
  std::int64_t heaviest = 0;
};

}  // namespace

Network thin_network(std::size_t nodes, std::uint32_t mix) {
  RandomNetwork recipe{nodes, 1000 * std::sqrt(static_cast<double>(nodes)), mix + 1};
  if ((mix & 1) != 0) recipe.radio.channels = 2;
  recipe.radio.ack = (mix & 2) != 0;
  if ((mix & 4) != 0) recipe.radio.power_levels_dbm = {15, 25};
  if ((mix & 8) == 0) return generate_network(recipe);
  NetworkSpec spec = generate_network(recipe).spec();
  spec.links.clear();
  for (std::size_t node = 0; node < nodes; node += 3) {
    spec.nodes[node].position->z = static_cast<double>(node % 100);
    spec.nodes[node].power_mw = node % 2 == 0 ? 100 : 900;
  }
  AdditiveRandom random(mix);
  spec.links = links_in_range(Network(spec), Direction::one, random);
  return Network(std::move(spec));
}

Network clustered_network(std::uint32_t seed) {
  AdditiveRandom random(seed);
  const auto draw = [&](double most) { return random.next() / AdditiveRandom::kLargest * most; };
  NetworkSpec spec;
  for (NodeIndex link = 0; link < kClusters * kLinksInACluster; ++link) {
    const std::size_t cluster = link / kLinksInACluster;
    const Position sender{(cluster % 2 == 0 ? 0 : 1300) + draw(300),
                          (cluster < 2 ? 0 : 1300) + draw(300)};
    const double length = 190 + draw(80);
    const double angle = draw(6.28);
    const std::string id = std::to_string(link);
    spec.nodes.push_back({id + "s", sender});
    spec.nodes.push_back({id + "r", Position{sender.x + length * std::cos(angle),
                                             sender.y + length * std::sin(angle)}});
    spec.links.push_back({id, 2 * link, 2 * link + 1});
  }
  return Network(std::move(spec));
}

std::int64_t heaviest_of_clusters(const LoadTable& loads, std::span<const std::int64_t> weights) {
  ClusterWalk walk{loads, weights};
  walk.from(0, 0);
  return walk.heaviest;
}

std::vector<std::int64_t> weights_of_clusters(const LoadTable& loads, std::uint32_t seed) {
  std::minstd_rand random(seed);
  std::vector<std::int64_t> weights;
  for (TransmissionIndex link = 0; link < loads.size(); ++link) {
    Load suffered = 0;
    for (TransmissionIndex other = 0; other < loads.size(); ++other) {
      suffered += loads.conflict(link, other) ? kCapacity : loads.load(other, link);
    }
    weights.push_back(suffered / (kCapacity / 1000) + static_cast<std::int64_t>(random() % 5000));
  }
  return weights;
}

}  // namespace sinr
