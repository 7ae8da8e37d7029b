#include "solve/fractional/wide_search.hpp"

#include <algorithm>

#include "solve/base/tuning.hpp"
#include "solve/fractional/clique.hpp"
#include "solve/fractional/core.hpp"
#include "solve/fractional/regions.hpp"
#include "solve/frames/first_fit.hpp"

namespace sinr {
namespace {

bool is_too_large_for_one_lp(const Instance& instance) {
  return instance.loads().sparse() || instance.wanted().size() > kTuning.most_proximal_rows;
}

}  // namespace

bool WideSearch::suits(const Instance& instance, const Frame& best, double work) {
  const LoadTable& loads = instance.loads();
  if (loads.channels() > 1 || instance.wanted().size() < kTuning.fewest_wide_rows) return false;
  if (work < kTuning.units_before_going_wide && !is_too_large_for_one_lp(instance)) return false;
  mpz_class members = 0;
  bool loaded = false;  // a graph of conflicts has no places, and so no regions
  for (const auto& [matching, slots] : best.schedule) {
    members += slots * matching.size();
    for (const TransmissionIndex member : matching) loaded |= loads.load(matching[0], member) > 0;
  }
  return loaded && members >= best.slots * kTuning.fewest_wide_members;
}

WideSearch::WideSearch(const Instance& instance, const Frame& best)
    : instance_(&instance), scouts_left_(kTuning.most_scouts) {
  if (is_too_large_for_one_lp(instance)) {
    first_frame_ = best;
    unscouted_ = instance.demands();
  } else {
    whole_.emplace(instance, instance.wanted(), best);
  }
}

const ProximalLp* WideSearch::nearly_optimal(const Bounds& bounds) const {
  if (!whole_ || !regions_) return nullptr;
  const bool close =
      bounds.frame().value() <= bounds.lower().value * (1 + kTuning.gap_for_the_simplex);
  return close || regions_->exhausted() ? &*whole_ : nullptr;
}

bool WideSearch::exhausted() const {
  return whole_ ? regions_ && regions_->exhausted()
                : !regions_ && scouted_.empty() && scouts_left_ == 0;
}

void WideSearch::begin_turn() {
  frames_calm_ = frames_calm_ || last_heaviest_ < 1 + kTuning.calm_excess;
  if (whole_ && regions_) {
    // Exact searches have found some of these, and annealing would not.
    const Frame of_region = regions_->region().frame(kTuning.proximal_repeats);
    for (const ScheduleEntry& entry : of_region.schedule) {
      whole_->add_column(whole_->table().column_of(entry.matching));
    }
  }
  if (warming_up() && last_heaviest_ < 1 + kTuning.warm_excess)
    regions_.emplace(*instance_, *whole_);
}

std::optional<Frame> WideSearch::improve_frame(const std::atomic<bool>& needless, Budget& budget) {
  while (!budget.exhausted() && !needless) last_heaviest_ = whole_->improve(budget);
  if (needless) return std::nullopt;
  whole_->settle(budget);
  return complete_frame(*instance_, whole_->frame(kTuning.proximal_repeats), budget.stop()).frame;
}

std::optional<Certificate> WideSearch::raise_bound(const mpq_class& to_beat, unsigned threads,
                                                   Budget& budget) {
  if (regions_ && !regions_->exhausted())
    return regions_->advance(to_beat.get_d(), {threads, frames_calm_}, budget);
  if (regions_) {
    std::optional<Certificate> exact = solve_exactly(regions_->region(), to_beat, budget);
    regions_.reset();
    return exact;
  }
  if (scouts_left_ > 0 && scouted_.size() < kTuning.scouts_to_compare) {
    scout(budget);
    return std::nullopt;
  }
  const auto best = std::ranges::max_element(scouted_, {}, &ProximalLp::value);
  if (best->value() > to_beat * (1 + kTuning.least_region_gain)) {
    regions_.emplace(*instance_, *best);
    scouted_.erase(best);
  } else {
    scouted_.clear();
  }
  return std::nullopt;
}

// Solves the LP round the heaviest clique that is far from those before.
void WideSearch::scout(Budget& budget) {
  const std::vector<ServiceIndex> clique =
      heavy_clique(Instance(instance_->context(), unscouted_), budget.stop());
  budget.charge(kTuning.local_clique_units);
  scouts_left_ = clique.empty() ? 0 : scouts_left_ - 1;
  if (clique.empty() || budget.stop().requested()) return;
  const std::vector<ServiceIndex> near = surroundings(*instance_, clique, kTuning.scouted_links);
  for (const ServiceIndex service : clique) unscouted_[service] = 0;
  for (const ServiceIndex service : std::span(near).first(near.size() / 3)) unscouted_[service] = 0;
  ProximalLp& lp = scouted_.emplace_back(*instance_, near, first_frame_);
  Budget own(budget.stop(), kTuning.scouting_units);
  while (!own.exhausted() && lp.improve(own) > 1 + kTuning.scouted_excess) {
  }
  lp.settle(own);
  budget.charge(own.spent());
}

// A proximal LP's certificate falls a little short of the region's optimum.
std::optional<Certificate> WideSearch::solve_exactly(const ProximalLp& region,
                                                     const mpq_class& to_beat,
                                                     Budget& budget) const {
  if (region.value() <= to_beat || region.value() > to_beat * (1 + kTuning.gap_for_the_simplex)) {
    return std::nullopt;
  }
  Core core(*instance_);
  core.add_rows(region.services(), region.services().size());
  core.add_columns(region.frame(kTuning.proximal_repeats));
  Budget own(budget.stop(), std::max(budget.units(), kTuning.scouting_units));
  const Convergence outcome = core.relaxation().converge(to_beat.get_d(), std::nullopt, own);
  budget.charge(own.spent());
  if (!outcome.optimal) return std::nullopt;
  const std::optional<ProvenDuals> proven = core.relaxation().prove(budget.stop());
  return proven ? std::optional(core.by_service(proven->duals.weights)) : std::nullopt;
}

}  // namespace sinr
