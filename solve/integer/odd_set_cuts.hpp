#pragma once

#include "solve/lp/master.hpp"

namespace sinr {

// Sets of the master's rows whose OddSet cuts off its last solution, the most violated first. Their
// demand is odd, and less than one slot of the solution holds an odd number of them.
std::vector<Bundles> violated_odd_sets(const Master& master, std::size_t rows, std::size_t most);

}  // namespace sinr
