#pragma once

#include <random>

#include "solve/lp/relaxation.hpp"

namespace sinr {

// Rounds the LP to whole slots: fixes the columns that are nearest to being used in full, solves
// for the demand that is left, and so on. It aims at `target` slots, and changes the demands of
// the relaxation. The frame is in terms of bundles, and serves them all unless it was stopped.
Frame dive(Relaxation& relaxation, const mpz_class& target, std::minstd_rand& random,
           const Stop& stop);

}  // namespace sinr
