// What the physics says of a proof's bundles.
#pragma once

#include <map>

#include "lib/verify/overweight_search.hpp"
#include "lib/verify/proof_model.hpp"

namespace sinr {

// Services that are sent together, in so many slots.
struct ProofBundle {
  std::vector<std::size_t> services;
  mpz_class demand;                     // beside what variables add
  std::vector<std::size_t> apart = {};  // bundles that it shares no slot with, or they with it
};

// The bundles of one slot, in rising order.
using ProofSlot = std::vector<std::uint32_t>;
// By bundle, or by fact. Each is positive.
using ProofWeights = std::map<std::size_t, mpz_class>;

// Thrown when a search was stopped, so that nothing is known.
struct ProofStopped {};

// The ways of sending the weighted bundles, whose weights count in units of `one`.
WeightedTransmissions table_of_bundles(const ProofModel& model,
                                       std::span<const ProofBundle> bundles,
                                       const ProofWeights& weights, const mpz_class& one);

// Calls visit() with each feasible slot of weighted bundles that weighs more than `most`, which is
// positive, and with its weight, until that gives false. It may come to one slot several times.
void visit_heavy_slots(const ProofModel& model, std::span<const ProofBundle> bundles,
                       const ProofWeights& weights, const mpz_class& most,
                       const SearchLimits& limits,
                       const std::function<bool(ProofSlot, const mpz_class&)>& visit);

// One of those, if there is any.
std::optional<ProofSlot> find_heavy_slot(const ProofModel& model,
                                         std::span<const ProofBundle> bundles,
                                         const ProofWeights& weights, const mpz_class& most,
                                         const SearchLimits& limits);

}  // namespace sinr
