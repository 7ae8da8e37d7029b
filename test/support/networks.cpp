#include "test/support/networks.hpp"

#include <algorithm>
#include <random>
#include <string>

namespace sinr {
namespace {

void grow_plainly(const LoadTable& loads, Matching& chosen, std::vector<Matching>& found) {
  for (TransmissionIndex link = chosen.empty() ? 0 : chosen.back() + 1; link < loads.size();
       ++link) {
    chosen.push_back(link);
    if (loads.feasible(chosen)) {
      found.push_back(chosen);
      grow_plainly(loads, chosen, found);
    }
    chosen.pop_back();
  }
}

}  // namespace

Network published_network(std::size_t nodes, double side_m, std::uint32_t seed, Direction direction,
                          double alpha) {
  const Radio radio{.noise_mw = 8.004e-11, .beta = from_decibels(25), .alpha = alpha};
  return generate_network({nodes, side_m, seed, direction, radio});
}

Network network_with_links(std::size_t links, std::uint32_t seed) {
  RandomNetwork recipe{2, 1000.0 + 700 * (seed % 5), seed, static_cast<Direction>(seed % 3)};
  recipe.radio.alpha = seed % 4 == 0 ? 3.8 : 4;
  while (generate_network(recipe).links().size() < links) ++recipe.nodes;
  NetworkSpec spec = generate_network(recipe).spec();
  spec.links.resize(links);
  return Network(std::move(spec));
}

Network conflict_network(std::size_t links,
                         std::vector<std::pair<LinkIndex, LinkIndex>> conflicts) {
  NetworkSpec spec;
  spec.interference = Interference::conflicts;
  spec.conflicts = std::move(conflicts);
  for (NodeIndex link = 0; link < links; ++link) {
    const std::string id = std::to_string(link);
    spec.nodes.push_back({id + "s"});
    spec.nodes.push_back({id + "r"});
    spec.links.push_back({id, 2 * link, 2 * link + 1});
  }
  return Network(std::move(spec));
}

Network graph_network(std::span<const std::pair<NodeIndex, NodeIndex>> edges) {
  NetworkSpec spec;
  spec.interference = Interference::none;
  for (const auto& [from, to] : edges) {
    while (spec.nodes.size() <= std::max(from, to)) {
      spec.nodes.push_back({std::to_string(spec.nodes.size())});
    }
    spec.links.push_back({std::to_string(spec.links.size()), from, to});
  }
  return Network(std::move(spec));
}

Network petersen_network() {
  std::vector<std::pair<NodeIndex, NodeIndex>> edges;
  for (NodeIndex node = 0; node < 5; ++node) {
    edges.insert(edges.end(),
                 {{node, (node + 1) % 5}, {node, node + 5}, {node + 5, (node + 2) % 5 + 5}});
  }
  return graph_network(edges);
}

Network mycielski_network(int colours) {
  std::vector<std::pair<LinkIndex, LinkIndex>> edges{{0, 1}};
  LinkIndex size = 2;
  for (int needed = 2; needed < colours; ++needed, size = 2 * size + 1) {
    for (const auto& [a, b] : std::vector(edges)) {
      edges.insert(edges.end(), {{a, b + size}, {b, a + size}});
    }
    for (LinkIndex twin = size; twin < 2 * size; ++twin) edges.emplace_back(twin, 2 * size);
  }
  return conflict_network(size, std::move(edges));
}

Network hard_network(std::uint32_t seed) {
  std::mt19937 random(seed);
  const bool edges = seed % 2 == 0;
  const LoadTable graph(edges ? petersen_network() : mycielski_network(4));
  // Demands that are higher on one perfect matching keep Petersen's graph one slot above its LP.
  const auto extra = static_cast<Demand>(random() % 3);
  NetworkSpec spec;
  spec.interference = Interference::measured;
  spec.radio.beta = 10;
  for (NodeIndex link = 0; link < graph.size(); ++link) {
    spec.nodes.push_back({"s" + std::to_string(link)});
    spec.nodes.push_back({"r" + std::to_string(link)});
    const bool raised = edges ? link % 3 == 1 : random() % 8 == 0;
    spec.links.push_back({std::to_string(link), 2 * link, 2 * link + 1, 1 + (raised ? extra : 0)});
    spec.signals.push_back({2 * link, 2 * link + 1, -50});
    for (NodeIndex other = 0; other < graph.size(); ++other) {
      // One sender at -62 dBm takes 63% of a receiver's margin.
      if (other != link && graph.conflict(link, other)) {
        spec.signals.push_back({2 * other, 2 * link + 1, -55});
      } else if (other != link && random() % 9 == 0) {
        spec.signals.push_back({2 * other, 2 * link + 1, -62});
      }
    }
  }
  return Network(std::move(spec));
}

std::vector<Matching> plain_matchings(const LoadTable& loads) {
  Matching chosen;
  std::vector<Matching> found;
  grow_plainly(loads, chosen, found);
  return found;
}

}  // namespace sinr
