#pragma once

#include <cstdint>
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

// Every feasible matching, in lexicographic order, by nothing but LoadTable::feasible().
std::vector<Matching> plain_matchings(const LoadTable& loads);

}  // namespace sinr
