#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "enum/network/generator.hpp"
#include "enum/network/load_table.hpp"

namespace sinr {

// A network of the paper's published results, whose radio differs slightly from the default.
Network published_network(std::size_t nodes, double side_m, std::uint32_t seed,
                          Direction direction = Direction::one, double alpha = 4);

// A seeded network of exactly `links` links. Seeds vary the density and the radio.
Network network_with_links(std::size_t links, std::uint32_t seed);

// One link for each vertex of a graph, which conflict along its edges.
Network conflict_network(std::size_t links, std::vector<std::pair<LinkIndex, LinkIndex>> conflicts);
// A link for each edge, and no interference.
Network graph_network(std::span<const std::pair<NodeIndex, NodeIndex>> edges);
Network petersen_network();
// Mycielski's graph that needs so many colours, and has no triangle.
Network mycielski_network(int colours);

// A network of about a dozen links with demands, whose shortest frame is often longer than its LP
// allows. Its conflicts are those of Mycielski's graph or of the edges of Petersen's, and loads
// that overload a receiver only together come on top.
Network hard_network(std::uint32_t seed);

// Every feasible matching, in lexicographic order, by nothing but LoadTable::feasible().
std::vector<Matching> plain_matchings(const LoadTable& loads);

}  // namespace sinr
