#pragma once

#include <span>

#include "solve/base/result.hpp"
#include "test/support/networks.hpp"

namespace sinr {

struct ReferenceValues {
  double fractional = 0;
  long integer = 0;
};

// By GLPK's own LP and MIP solvers, on a column for every feasible matching.
ReferenceValues full_matrix_values(const LoadTable& loads, std::span<const Demand> demands);

std::vector<Demand> seeded_demands(std::size_t links, Demand most, std::uint32_t seed);
// Its conflicts come with this chance, in percent.
Network random_conflict_network(std::size_t links, unsigned chance, std::uint32_t seed);

// Each slot is feasible, and each link gets exactly its demand times the repeats.
void expect_valid_frame(const Frame& frame, const LoadTable& loads,
                        std::span<const Demand> demands);
// So are all its frames, and its certificate adds up to the lower bound.
void expect_valid_result(const Result& result, const LoadTable& loads);
// No feasible matching weighs more than 1.
void expect_valid_certificate(const Result& result, const LoadTable& loads);

}  // namespace sinr
