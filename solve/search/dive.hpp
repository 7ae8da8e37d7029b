#pragma once

#include <random>

#include "solve/lp/relaxation.hpp"

namespace sinr {

struct DivePlan {
  mpz_class target;         // the slots that it aims at, and one more whenever that is out of reach
  mpz_class best;           // it gives up once it cannot have fewer slots than these
  std::size_t choices = 1;  // the columns that it may try at each step
};

// Rounds the LP to whole slots: fixes the columns that are nearest to being used in full, solves
// for the demand that is left, and so on. If it gives up, or the budget is spent, it returns the
// slots that it has fixed so far. They are in terms of links.
Frame dive(Relaxation relaxation, const DivePlan& plan, std::minstd_rand& random, Budget& budget);

}  // namespace sinr
