#pragma once

#include <random>

#include "solve/lp/relaxation.hpp"

namespace sinr {

// Rounds the LP to whole slots: fixes the columns that are nearest to being used in full, solves
// for the demand that is left, and so on. It aims at `target` slots, and at one more whenever that
// is out of reach. Once it cannot beat `best` slots, or the budget is spent, it returns the slots
// that it has fixed so far. They are in terms of links.
Frame dive(Relaxation relaxation, mpz_class target, const mpz_class& best, std::minstd_rand& random,
           Budget& budget);

}  // namespace sinr
