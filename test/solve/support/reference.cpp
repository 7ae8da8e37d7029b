#include "test/solve/support/reference.hpp"

#include <glpk.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace sinr {

ReferenceValues full_matrix_values(const LoadTable& loads, std::span<const Demand> demands) {
  glp_prob* problem = glp_create_prob();
  for (const Demand demand : demands) {
    glp_set_row_bnds(problem, glp_add_rows(problem, 1), GLP_LO, static_cast<double>(demand), 0);
  }
  const std::vector<double> ones(loads.size() + 1, 1);
  for (const Matching& matching : plain_matchings(loads)) {
    std::vector<int> rows(1);
    for (const TransmissionIndex link : matching) rows.push_back(static_cast<int>(link) + 1);
    const int column = glp_add_cols(problem, 1);
    glp_set_col_bnds(problem, column, GLP_LO, 0, 0);
    glp_set_col_kind(problem, column, GLP_IV);
    glp_set_obj_coef(problem, column, 1);
    glp_set_mat_col(problem, column, static_cast<int>(matching.size()), rows.data(), ones.data());
  }
  glp_term_out(GLP_OFF);
  EXPECT_EQ(glp_simplex(problem, nullptr), 0);
  EXPECT_EQ(glp_intopt(problem, nullptr), 0);
  const ReferenceValues values{glp_get_obj_val(problem), std::lround(glp_mip_obj_val(problem))};
  glp_delete_prob(problem);
  return values;
}

std::vector<Demand> seeded_demands(std::size_t links, Demand most, std::uint32_t seed) {
  std::mt19937_64 random(seed);
  std::vector<Demand> demands(links);
  for (Demand& demand : demands) demand = static_cast<Demand>(random() % (most + 1));
  return demands;
}

Network random_conflict_network(std::size_t links, unsigned chance, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::vector<std::pair<LinkIndex, LinkIndex>> conflicts;
  for (LinkIndex second = 0; second < links; ++second) {
    for (LinkIndex first = 0; first < second; ++first) {
      if (random() % 100 < chance) conflicts.emplace_back(first, second);
    }
  }
  return conflict_network(links, std::move(conflicts));
}

void expect_valid_frame(const Frame& frame, const LoadTable& loads,
                        std::span<const Demand> demands) {
  std::vector<mpz_class> served(loads.size());
  mpz_class total = 0;
  for (const auto& [links, slots] : frame.schedule) {
    EXPECT_TRUE(!links.empty() && std::ranges::is_sorted(links) && loads.feasible(links));
    EXPECT_GT(slots, 0);
    for (const TransmissionIndex link : links) served[link] += slots;
    total += slots;
  }
  EXPECT_EQ(total, frame.slots);
  for (TransmissionIndex link = 0; link < loads.size(); ++link) {
    EXPECT_EQ(served[link], frame.repeats * demands[link]) << "link " << link;
  }
}

void expect_valid_result(const Result& result, const LoadTable& loads) {
  const FractionalResult& fractional = result.fractional;
  expect_valid_frame(fractional.frame, loads, result.demands);
  ASSERT_EQ(fractional.certificate.size(), loads.size());
  mpq_class bound = 0;
  for (TransmissionIndex link = 0; link < loads.size(); ++link) {
    EXPECT_GE(fractional.certificate[link], 0);
    bound += fractional.certificate[link] * result.demands[link];
  }
  EXPECT_EQ(bound, fractional.lower_bound);
  EXPECT_LE(bound, fractional.frame.value());
  for (const std::optional<IntegerResult>& whole : {result.integer, result.repeated}) {
    if (!whole) continue;
    expect_valid_frame(whole->frame, loads, result.demands);
    EXPECT_LE(bound * whole->frame.repeats, whole->lower_bound);
    EXPECT_LE(whole->lower_bound, whole->frame.slots);
    EXPECT_LE(fractional.frame.value(), whole->frame.value());
  }
  if (result.limited && result.limited->frame) {
    expect_valid_frame(*result.limited->frame, loads, result.demands);
    EXPECT_LE(result.limited->frame->slots, result.limited->max_slots);
  }
}

void expect_valid_certificate(const Result& result, const LoadTable& loads) {
  for (const Matching& matching : plain_matchings(loads)) {
    mpq_class weight = 0;
    for (const TransmissionIndex link : matching) weight += result.fractional.certificate[link];
    ASSERT_LE(weight, 1) << testing::PrintToString(matching);
  }
}

}  // namespace sinr
