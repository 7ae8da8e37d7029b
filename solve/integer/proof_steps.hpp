// The steps of a proof, each a line in the words of docs/proofs.md.
#pragma once

#include <string>

#include "solve/integer/branching.hpp"
#include "solve/needs/requirements.hpp"

namespace sinr {

// With each weight rounded down to so many parts of a slot, which keeps them proven.
Duals coarsened(Duals duals, Weight parts);

// `word` is "bound", "list" or "narrow".
std::string weighing_step(std::string_view word, const Relaxation& node, const Duals& proven);
// With the shortest numbers that still put the bound above the target.
std::string bound_step(const Relaxation& node, const Duals& proven, const mpz_class& target);
std::string bound_step(const Certificate& by_service);
std::string branching_step(const Relaxation& node, const Branching& branching);
std::string odd_set_step(const Relaxation& node, std::span<const BundleIndex> rows);
std::string fact_steps(std::span<const SideConstraint> constraints);
// `word` is "drop" or "alone". Nothing, if there are no services.
std::string services_step(std::string_view word, std::span<const ServiceIndex> services);
// The groups of flows, and the facts that the side system starts with.
std::string opening_steps(const Requirements& needs, Demand repeats);

}  // namespace sinr
