#pragma once

#include <span>

#include "test/support/networks.hpp"

namespace sinr {

// About a link for every six nodes, so thinly spread that hundreds share a slot. The bits of `mix`
// add channels, acknowledgements, power levels, and nodes with heights and powers of their own.
Network thin_network(std::size_t nodes, std::uint32_t mix);

// 136 links in four clusters. Each cluster is a clique, and loads decide which links of different
// ones go together. So it counts as wide, and yet its matchings can all be tried.
Network clustered_network(std::uint32_t seed);

// The weight of the heaviest matching of a clustered network, by nothing but LoadTable::feasible().
std::int64_t heaviest_of_clusters(const LoadTable& loads, std::span<const std::int64_t> weights);

// Weights under which many of its matchings are nearly the heaviest: links that are hard to place
// weigh more.
std::vector<std::int64_t> weights_of_clusters(const LoadTable& loads, std::uint32_t seed);

}  // namespace sinr
