#include "solve/frames/refinement.hpp"

#include <algorithm>

#include "solve/frames/first_fit.hpp"
#include "solve/frames/frame_algebra.hpp"

namespace sinr {
namespace {

// A move costs in proportion to the slots. Beyond this many, patience pays better than repeats.
constexpr int kMostRefinedSlots = 1200;

}  // namespace

Refinement::Refinement(const Instance& instance, const Frame& start)
    : instance_(&instance),
      best_(start),
      search_(instance.loads(), start),
      patience_(40),
      hardness_(instance.loads().size()) {}

void Refinement::glance(const mpq_class& lower_bound, Budget& budget) {
  settle(lower_bound, 8, budget);
}

// False if the budget ran out before the search was stuck.
bool Refinement::settle(const mpq_class& lower_bound, double patience, Budget& budget) {
  const bool settled =
      search_.run(rounded_up(lower_bound * search_.best().repeats), patience, budget);
  if (search_.best().value() < best_.value()) best_ = search_.best();
  return settled;
}

void Refinement::run(const mpq_class& lower_bound, Budget& budget) {
  while (settle(lower_bound, patience_, budget) && best_.value() > lower_bound &&
         !budget.exhausted()) {
    start_finer(lower_bound, budget.stop());
    budget.charge(10.0 * static_cast<double>(instance_->links().size()));
  }
}

void Refinement::start_finer(const mpq_class& lower_bound, const Stop& stop) {
  for (const LinkIndex link : instance_->links()) hardness_[link] += search_.weights()[link];
  const mpz_class before = search_.best().repeats;
  const mpq_class value = best_.value();
  // Only a multiple of its denominator can reach the bound, which matters once that is near.
  mpz_class repeats = lcm(before, lower_bound.get_den());
  if (repeats == before || (value - lower_bound) * repeats > 3) repeats = 2 * before;
  if (repeats * value > kMostRefinedSlots) {
    repeats = before;
    patience_ *= 2;
  }
  search_ = SlotSearch(instance_->loads(),
                       complete_frame(*instance_, rescaled(best_, repeats), stop).frame);
}

std::vector<LinkIndex> Refinement::hardest_first() const {
  std::vector<LinkIndex> links = instance_->links();
  std::ranges::stable_sort(links, std::greater(), [&](LinkIndex link) {
    return hardness_[link] + search_.weights()[link];
  });
  return links;
}

}  // namespace sinr
