#include "solve/integer/integer_search.hpp"

#include <algorithm>
#include <limits>

#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/integer/dive.hpp"

namespace sinr {

IntegerSearch::IntegerSearch(CoreSearch& fractional, Demand repeats, BoundsListener listener,
                             const Stop& stop)
    : fractional_(&fractional),
      instance_(&fractional.instance()),
      bounds_(fractional.bounds(), repeats, std::move(listener)),
      rounded_(bounds_.frame()) {
  const Frame& best = fractional.bounds().frame();
  if (bounds_.met() || best.repeats == 1) return;
  rounded_ = complete_frame(*instance_, rescaled(best, repeats), stop).frame;
  bounds_.offer(rounded_);
}

void IntegerSearch::guess(Budget& budget, bool hasty) {
  if (hasty && !bounds_.nearly_met()) dive_once(budget, hasty);
  if (hasty && bounds_.nearly_met()) return;
  const double units = hasty ? budget.units() - budget.spent() : budget.units() / 4;
  budget.charge(take_turns(
      {local_search(hasty ? bounds_.frame() : rounded_, kTuning.rounding_patience, units)},
      budget.stop()));
  if (!hasty) dive_once(budget, hasty);
}

// No one technique suits all networks, so they take turns, in rounds of growing length.
void IntegerSearch::prove(const Stop& stop) {
  for (double units = kTuning.first_round_units; !finished(stop); units *= kTuning.round_growth) {
    units = try_heuristics(units, stop);
    branch(Budget(stop, 2 * units));
    if (end_is_in_sight()) branch(Budget(stop, 8 * units));
  }
}

// Returns the length of the round, which dives may have stretched. In the first, each technique
// builds on those before it, and that mostly ends the search. Later they run side by side.
double IntegerSearch::try_heuristics(double units, const Stop& stop) {
  const Bounds& lp = fractional_->bounds();
  const bool first = units == kTuning.first_round_units;
  // Where the LP was out of reach, only the slot search is likely to get anywhere.
  const double patience = kTuning.rounding_patience *
                          std::min(units / kTuning.first_round_units, kTuning.most_patience);
  const double local_share = !lp.met() ? 20 : end_is_in_sight() ? 0.05 : 0.25;
  std::vector<Turn> turns{local_search(bounds_.frame(), patience, units * local_share)};
  Budget for_dives(stop, lp.met() ? std::numeric_limits<double>::infinity() : units);
  if (first) {
    work_ += take_turns(std::exchange(turns, {}), stop);
    while (lp_may_help(for_dives) && dives_ < kTuning.dives_in_a_cycle) dive_once(for_dives, false);
    work_ += for_dives.spent();
    units = std::max(units, for_dives.spent());
  } else if (lp_may_help(for_dives)) {
    const double usual = (dive_work_ + 1) / std::max(dives_, 1);
    const double count = std::clamp<double>(units / 3 / usual, 1, kTuning.most_dives_at_once);
    for (int dive = 0; dive < count; ++dive) turns.push_back(dive_turn(for_dives.units(), false));
    units = std::max(units, usual);
  }
  if (!finished(stop) && Dsatur::suits(*instance_, bounds_.lower())) {
    const bool lp_is_weak = bounds_.lower() >= lp.frame().value() * bounds_.repeats() + 1;
    turns.push_back(backtracking(units * (lp_is_weak ? 5 : end_is_in_sight() ? 0.03 : 0.1)));
  }
  work_ += take_turns(turns, stop);
  return units;
}

// Returns what they have spent.
double IntegerSearch::take_turns(const std::vector<Turn>& turns, const Stop& stop) {
  if (finished(stop) || turns.empty()) return 0;
  std::vector<SideJob> jobs;
  jobs.reserve(turns.size());
  for (const Turn& turn : turns) jobs.push_back(turn.job);
  const std::size_t counted =
      run_side_by_side(instance_->context(), jobs, instance_->context().threads, stop);
  double spent = 0;
  for (const Turn& turn : std::span(turns).first(counted)) spent += turn.take_outcome(stop);
  return spent;
}

bool IntegerSearch::end_is_in_sight() const {
  return tree_ && tree_->progress() > kTuning.end_in_sight;
}

bool IntegerSearch::lp_may_help(const Budget& budget) const {
  return !bounds_.met() && !budget.exhausted() && fractional_->lp_in_reach();
}

void IntegerSearch::raise_bound(SharedRefutation refutation) {
  tree_.reset();
  dsatur_.reset();
  bounds_.raise_to(bounds_.lower() + 1, std::move(refutation));
}

Relaxation IntegerSearch::core_for_repeats() const {
  Relaxation relaxation = core_->relaxation();
  for (BundleIndex row = 0; row < relaxation.bundles().size(); ++row) {
    relaxation.master().set_demand(row, relaxation.bundles()[row].demand * bounds_.repeats());
  }
  return relaxation;
}

Frame IntegerSearch::shortened(const Frame& frame, double patience, Context& context,
                               Budget& budget) const {
  if (frame.slots <= bounds_.lower() || budget.exhausted()) return frame;
  ++context.statistics.local_search_rounds;
  SlotSearch search(instance_->services(), frame);
  search.run(bounds_.lower(), patience, budget);
  return search.best();
}

// Fits the other links into some slots for the core.
IntegerSearch::Extension IntegerSearch::extended(Frame of_core, Context& context,
                                                 Budget& budget) const {
  of_core.repeats = bounds_.repeats();
  const std::vector<mpz_class> lacking = instance_->lacking_slots(of_core);
  Extension extension;
  extension.promising = of_core.slots <= bounds_.lower() &&
                        std::ranges::all_of(core_->services(), [&](ServiceIndex service) {
                          return lacking[service] <= 0;
                        });
  extension.completion = complete_frame(*instance_, std::move(of_core), budget.stop());
  Budget part(budget.stop(), std::min(2 * kTuning.first_round_units, budget.units() / 2));
  extension.shortened =
      shortened(extension.completion.frame, kTuning.rounding_patience, context, part);
  budget.charge(part.spent());
  return extension;
}

// If the other links have spoilt a promising frame, those to blame join the core.
void IntegerSearch::take(const Extension& extension, const Stop& stop) {
  bounds_.offer(extension.shortened);
  if (!extension.promising || finished(stop)) return;
  core_->add_rows(extension.completion.overflow, core_->usual_growth());
  core_->add_columns(extension.completion.frame);
}

IntegerSearch::Turn IntegerSearch::local_search(const Frame& frame, double patience, double units) {
  const auto outcome = std::make_shared<std::pair<Frame, double>>(frame, 0);
  return {[=, this](Context& context, const Stop& stop) {
            Budget budget(stop, units);
            outcome->first = shortened(outcome->first, patience, context, budget);
            outcome->second = budget.spent();
            return outcome->first.slots <= bounds_.lower();
          },
          [=, this](const Stop& /*stop*/) {
            bounds_.offer(outcome->first);
            return outcome->second;
          }};
}

IntegerSearch::Turn IntegerSearch::dive_turn(double units, bool hasty) {
  // A plain dive is much quicker, and is mostly enough.
  const bool careful = ++dives_ % kTuning.dives_in_a_cycle == 0;
  // Retries are wasted on a target that cannot be met, so the first cycle leads to branching soon.
  const DivePlan plan{.target = bounds_.lower(),
                      .best = bounds_.frame().slots,
                      .choices = careful ? kTuning.careful_choices : 1,
                      .hasty = hasty,
                      .may_retry = dives_ > kTuning.dives_in_a_cycle};
  core_ = &fractional_->core();
  const auto outcome = std::make_shared<std::pair<Extension, double>>();
  return {[=, this, seed = seeds_()](Context& context, const Stop& stop) {
            Budget budget(stop, units);
            Relaxation lp = core_for_repeats();
            lp.resume(context);
            std::minstd_rand random(seed);
            outcome->first =
                extended(dive(std::move(lp), plan, random, budget).frame, context, budget);
            outcome->second = budget.spent();
            return outcome->first.shortened.slots <= plan.target;
          },
          [=, this](const Stop& stop) {
            take(outcome->first, stop);
            dive_work_ += outcome->second;
            return outcome->second;
          }};
}

void IntegerSearch::dive_once(Budget& budget, bool hasty) {
  if (!lp_may_help(budget)) return;
  budget.charge(take_turns({dive_turn(budget.units() - budget.spent(), hasty)}, budget.stop()));
}

IntegerSearch::Turn IntegerSearch::backtracking(double units) {
  if (!dsatur_) {
    dsatur_.emplace(*instance_, bounds_.repeats(), bounds_.lower().get_ui(), fractional_->clique());
  }
  const auto outcome = std::make_shared<std::pair<std::optional<Frame>, double>>();
  return {[=, this](Context& context, const Stop& stop) {
            Budget budget(stop, units);
            outcome->first = dsatur_->run(budget, context.statistics);
            outcome->second = budget.spent();
            return outcome->first.has_value();
          },
          [=, this](const Stop& /*stop*/) {
            if (outcome->first) bounds_.offer(*outcome->first);
            if (dsatur_->refuted()) raise_bound(dsatur_->proof());
            return outcome->second;
          }};
}

void IntegerSearch::branch(Budget budget) {
  while (lp_may_help(budget)) {
    core_ = &fractional_->core();
    const Relaxation root = core_for_repeats();
    if (!tree_) tree_.emplace(root, bounds_.lower());
    tree_->catch_up_with(root);
    if (std::optional<Frame> frame = tree_->run(budget)) {
      take(extended(std::move(*frame), instance_->context(), budget), budget.stop());
    } else if (tree_->refuted()) {
      raise_bound(tree_->proof());
    }
  }
  work_ += budget.spent();
}

}  // namespace sinr
