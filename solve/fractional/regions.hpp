#pragma once

#include <random>

#include "solve/fractional/proximal_lp.hpp"

namespace sinr {

// So many services with a demand: the `centre`, and those that interfere with it most.
std::vector<ServiceIndex> surroundings(const Instance& instance,
                                       std::span<const ServiceIndex> centre, std::size_t count);

// The services of an LP, those first that add most to its bound for what they add to an exact
// search.
std::vector<ServiceIndex> by_worth(const ProximalLp& lp, std::minstd_rand& random);

// Where the rows of positive weight fall into parts with no conflict between them, a matching can
// mostly take the heaviest of each, so their bound is a mean of those of the parts. One part then
// gives about as much, and its search is a factor of the whole. Returns the weights of each part.
std::vector<std::vector<Weight>> split_weights(const BundleTable& table,
                                               std::span<const Weight> weights);

}  // namespace sinr
