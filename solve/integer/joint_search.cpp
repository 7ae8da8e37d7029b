#include "solve/integer/joint_search.hpp"

#include <algorithm>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/integer/proof_steps.hpp"
#include "solve/needs/cutsets.hpp"
#include "solve/needs/realisation.hpp"
#include "solve/needs/relay_cuts.hpp"

namespace sinr {

JointSearch::JointSearch(Context& context, const Requirements& needs, const WholeLp* lp,
                         const Bounds& fractional, SlotBounds& bounds, const Stop& stop)
    : context_(&context), needs_(&needs), lp_(lp), bounds_(&bounds) {
  if (bounds.met()) return;
  Budget unlimited(stop);
  const Frame& best = fractional.frame();
  bounds.offer(realised(context, needs.allotment(best, bounds.repeats()),
                        rescaled(best, bounds.repeats()), bounds.lower(), 0, unlimited));
}

void JointSearch::guess(Budget& budget, bool hasty) {
  if (hasty && !bounds_->nearly_met()) dive_once(budget, hasty);
  if (hasty && bounds_->nearly_met()) return;
  Budget part(budget.stop(), hasty ? budget.units() - budget.spent() : budget.units() / 4);
  search_locally(kTuning.rounding_patience, part);
  budget.charge(part.spent());
  if (!hasty) dive_once(budget, hasty);
}

void JointSearch::prove(const Stop& stop) {
  for (double units = kTuning.first_round_units; !bounds_->met() && !stop.requested();
       units *= kTuning.round_growth) {
    Budget local(stop, units / 4);
    search_locally(kTuning.rounding_patience *
                       std::min(units / kTuning.first_round_units, kTuning.most_patience),
                   local);
    // With nothing else to try, more of the same would never end.
    if (lp_ == nullptr && !stop.has_deadline() && units > kTuning.most_reducing_units) return;
    Budget for_dives(stop);
    while (lp_may_help(for_dives) &&
           (for_dives.spent() < units / 2 || dives_ < kTuning.dives_in_a_cycle)) {
      dive_once(for_dives, false);
    }
    work_ += local.spent() + for_dives.spent();
    units = std::max(units, for_dives.spent());
    branch(Budget(stop, units));
    if (tree_ && tree_->progress() > kTuning.end_in_sight) branch(Budget(stop, 4 * units));
  }
}

bool JointSearch::lp_may_help(const Budget& budget) const {
  return lp_ != nullptr && !bounds_->met() && !budget.exhausted();
}

CutFinding JointSearch::cut_finding() const {
  if (context_->services.one_rate()) return {};
  return
      [this](const Master& master) { return violated_cuts(*needs_, bounds_->repeats(), master); };
}

// These may also cut off frames that are longer than the lower bound.
CutFinding JointSearch::cut_finding_for_lower_bound() const {
  if (!needs_->routed() || !context_->services.one_rate()) return cut_finding();
  if (bounds_->lower() > kTuning.largest_rough_value) return {};
  return [this, slots = bounds_->lower().get_si()](const Master& master) {
    return violated_relay_cuts(*needs_, bounds_->repeats(), slots, master);
  };
}

// The first call adds cuts for as long as there are any, and takes the bound that they give.
const Relaxation& JointSearch::root(Budget& budget) {
  if (root_) return *root_;
  root_.emplace(lp_->for_repeats(bounds_->repeats()));
  if (context_->keeps_proofs) root_steps_ = opening_steps(*needs_, bounds_->repeats());
  const CutFinding find_cuts = cut_finding();
  for (int round = 0; find_cuts && round < kTuning.cut_rounds_at_root && lp_may_help(budget);
       ++round) {
    Budget part(budget.stop(), kTuning.first_round_units + lp_->work());
    const Convergence outcome = root_->converge(bounds_->lower().get_d() - 1, std::nullopt, part);
    budget.charge(part.spent());
    if (budget.stop().requested()) break;
    ensure(!outcome.infeasible, "cuts keep every whole frame");
    raise_to_root_bound(outcome);
    const std::vector<SideConstraint> cuts = find_cuts(root_->master());
    if (cuts.empty()) break;
    for (const SideConstraint& cut : cuts) root_->master().add_constraint(cut);
    if (context_->keeps_proofs) root_steps_ += fact_steps(cuts);
    context_->statistics.cuts += cuts.size();
  }
  return *root_;
}

void JointSearch::raise_to_root_bound(const Convergence& outcome) {
  const mpz_class slots = rounded_up(outcome.bound);
  if (slots <= bounds_->lower()) return;
  SharedRefutation proof;
  if (context_->keeps_proofs) {
    proof = closed_by(root_steps_ + bound_step(*root_, outcome.of_bound, slots - 1));
  }
  bounds_->raise_to(slots, std::move(proof));
}

void JointSearch::offer(Allotment load, Frame slots, Budget& budget) {
  Budget part(budget.stop(), std::min(2 * kTuning.first_round_units, budget.units() / 2));
  bounds_->offer(realised(*context_, std::move(load), std::move(slots), bounds_->lower(),
                          kTuning.rounding_patience, part));
  budget.charge(part.spent());
}

void JointSearch::search_locally(double patience, Budget& budget) {
  if (bounds_->met() || budget.exhausted()) return;
  const Frame& frame = bounds_->frame();
  bounds_->offer(realised(*context_, needs_->allotment(frame, frame.repeats), frame,
                          bounds_->lower(), patience, budget));
}

void JointSearch::dive_once(Budget& budget, bool hasty) {
  if (!lp_may_help(budget)) return;
  using enum DivePlan::Order;
  ++dives_;
  // With several channels, columns are dear, and local search finds slots for good routes.
  const bool routes_only = context_->services.loads().channels() > 1 && needs_->routed() &&
                           context_->services.one_rate() && !hasty && dives_ % 2 == 1;
  Relaxation lp = routes_only ? lp_->shared_for_repeats(bounds_->repeats()) : root(budget);
  if (!lp_may_help(budget)) return;
  lp.master().break_ties(kTuning.hop_cost);
  // A dive needs few columns at each of many steps, which the tabu search finds sooner than a pass.
  if (!context_->store_alone) lp.pricers().set_order(Pricers::Order::searching);
  if (lp.table().parts().channels() > 1) lp.pricers().set_order(Pricers::Order::heuristic);
  const bool careful = dives_ % kTuning.dives_in_a_cycle == 0;
  const DivePlan plan{bounds_->lower(), bounds_->frame().slots,
                      careful ? kTuning.careful_choices : 1, hasty,
                      routes_only                ? side_variables_only
                      : !hasty && dives_ % 4 < 2 ? side_variables
                                                 : columns};
  Dived dived = dive(std::move(lp), plan, random_, budget);
  if (dived.last.side.size() < needs_->side_size()) return;
  offer(needs_->allotment(dived.last.side, dived.last.repeats * bounds_->repeats(),
                          bounds_->repeats()),
        std::move(dived.frame), budget);
}

void JointSearch::branch(Budget budget) {
  while (lp_may_help(budget)) {
    const Relaxation& start = root(budget);
    if (!tree_) tree_.emplace(start, bounds_->lower(), cut_finding_for_lower_bound());
    if (std::optional<Frame> frame = tree_->run(budget)) {
      offer(needs_->allotment(tree_->side_values(), bounds_->repeats(), bounds_->repeats()),
            std::move(*frame), budget);
      ensure(bounds_->met() || budget.stop().requested(), "a whole solution of the LP is a frame");
    } else if (tree_->refuted()) {
      bounds_->raise_to(bounds_->lower() + 1, after_steps(root_steps_, tree_->proof()));
      tree_.reset();
    }
  }
  work_ += budget.spent();
}

}  // namespace sinr
