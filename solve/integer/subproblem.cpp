#include "solve/integer/subproblem.hpp"

#include <algorithm>

#include "solve/base/tuning.hpp"
#include "solve/integer/odd_set_cuts.hpp"
#include "solve/integer/proof_steps.hpp"

namespace sinr {
namespace {

// The parts of a slot that lists are weighed in. Rounding widens the gap by one for each row.
constexpr Weight kListingParts = 1'000'000'000;

std::shared_ptr<Refutation> empty_proof(const Context& context) {
  return context.keeps_proofs ? std::make_shared<Refutation>() : nullptr;
}

// A list is of the rows that have a weight, so each that has a demand gets one.
Duals weighing_all(const Duals& proven, const Master& master) {
  Duals duals = coarsened(proven, kListingParts);
  std::ranges::fill(duals.side, 0);
  for (BundleIndex row = 0; row < duals.weights.numerators.size(); ++row) {
    if (master.demand(row) <= 0 || duals.weights.numerators[row] > 0) continue;
    duals.weights.numerators[row] = 1;
    ++duals.weights.denominator;
  }
  return duals;
}

}  // namespace

Subproblem::Subproblem(const Relaxation& root, const TreeQuestion& question)
    : question_(&question), lp_(root), proof_(empty_proof(root.context())) {}

std::unique_ptr<Subproblem> Subproblem::child(const Branching& branching, bool answer,
                                              Context& context) const {
  auto made = std::make_unique<Subproblem>(*this);
  made->lp_.resume(context);
  made->proof_ = empty_proof(lp_.context());
  (answer ? answer_yes : answer_no)(made->lp_, branching);
  return made;
}

void Subproblem::note_branching(const Branching& branching, std::vector<SharedRefutation> proofs) {
  note([&] { return branching_step(lp_, branching); });
  if (proof_) proof_->cases = std::move(proofs);
}

Subproblem::Verdict Subproblem::refute(const Duals& proven) {
  note([&] { return bound_step(lp_, proven, question_->target); });
  return Verdict::refuted;
}

Subproblem::Verdict Subproblem::refute_side_system(const Stop& stop) {
  if (!proof_) return Verdict::refuted;
  const std::optional<Duals> duals = lp_.master().contradiction(stop);
  return duals ? refute(*duals) : Verdict::unknown;
}

Subproblem::Verdict Subproblem::judge(Budget& budget) {
  const Stop& stop = budget.stop();
  const mpz_class& target = question_->target;
  Master& master = lp_.master();
  // An exact search over several channels may never end, and other techniques are waiting.
  const bool limited = lp_.table().parts().channels() > 1;
  // Columns from a list are cheap, and the LP's optimum fixes more of it.
  const double floor = target.get_d() - (lp_.list() != nullptr ? 1 : 0);
  while (true) {
    Budget part(stop, limited ? budget.units() : std::numeric_limits<double>::infinity());
    Convergence outcome = lp_.converge(floor, mpq_class(target), part);
    budget.charge(part.spent() + 3.0 * static_cast<double>(lp_.bundles().size()));
    if (outcome.infeasible) return refute_side_system(stop);
    if (outcome.bound > target) return refute(outcome.of_bound);
    if (stop.requested()) return Verdict::unknown;
    best_duals_.reset();
    if (outcome.bound > 0) best_duals_ = std::move(outcome.of_bound);
    if (master.value() < target.get_d() * (1 - kTuning.clearly_within)) return Verdict::within;
    if (limited && !outcome.optimal &&
        master.value() > target.get_d() * (1 + kTuning.clearly_within))
      return Verdict::unknown;
    const std::optional<Cover> cover = master.exact_cover(stop);
    if (cover && cover->value() <= target) return Verdict::within;
    if (!cover) continue;
    const std::optional<ProvenDuals> proven = lp_.prove(stop);
    if (proven && master.bound_of(proven->duals) > target) return refute(proven->duals);
  }
}

Subproblem::Verdict Subproblem::judge_and_tighten(double tree_work, Budget& budget) {
  Verdict verdict = judge(budget);
  if (verdict != Verdict::within) return verdict;
  if (question_->find_cuts) return add_side_cuts(budget);
  if (lp_.list() == nullptr && may_list()) {
    try_listing(std::min(static_cast<std::size_t>(tree_work * kTuning.listing_steps_a_unit),
                         kTuning.most_listing_steps),
                budget);
    // The LP has moved on, and may have stopped short of its optimum.
    verdict = judge(budget);
  }
  if (verdict != Verdict::within || lp_.list() == nullptr) return verdict;
  verdict = add_odd_sets(budget);
  if (verdict != Verdict::within || !best_duals_) return verdict;
  narrow_list(coarsened(*best_duals_, kListingParts), budget);
  return judge(budget);
}

Subproblem::Verdict Subproblem::add_side_cuts(Budget& budget) {
  Verdict verdict = Verdict::within;
  for (int round = 0; verdict == Verdict::within && round < kTuning.cut_rounds_at_a_node; ++round) {
    const std::vector<SideConstraint> cuts = question_->find_cuts(lp_.master());
    if (cuts.empty()) break;
    for (const SideConstraint& cut : cuts) lp_.master().add_constraint(cut);
    note([&] { return fact_steps(cuts); });
    lp_.context().statistics.cuts += cuts.size();
    verdict = judge(budget);
  }
  return verdict;
}

// Each slows every later pivot, so they are sought only for as long as they close much of the gap.
Subproblem::Verdict Subproblem::add_odd_sets(Budget& budget) {
  Master& master = lp_.master();
  Verdict verdict = Verdict::within;
  while (verdict == Verdict::within && odd_sets_pay_) {
    const std::size_t room = kTuning.most_odd_sets - master.odd_sets().size();
    const std::vector<Bundles> sets = violated_odd_sets(
        master, lp_.bundles().size(), std::min(room, kTuning.odd_sets_in_a_round));
    budget.charge(static_cast<double>(lp_.bundles().size() * lp_.bundles().size()) / 20);
    if (sets.empty()) break;
    const double before = gap();
    for (const Bundles& set : sets) {
      master.add_odd_set(set);
      note([&] { return odd_set_step(lp_, set); });
    }
    lp_.context().statistics.cuts += sets.size();
    verdict = judge(budget);
    odd_sets_pay_ = before - gap() > kTuning.least_gain_of_odd_sets * before + 1e-6;
  }
  return verdict;
}

bool Subproblem::may_list() const {
  const Context& context = lp_.context();
  return context.services.simple() && lp_.master().side_size() == 0 && !context.store_alone &&
         lp_.master().value() < kTuning.largest_rough_value;
}

void Subproblem::try_listing(std::size_t most_steps, Budget& budget) {
  if (most_steps >= steps_to_list_) gap_to_list_ = 1;
  if (gap() >= gap_to_list_ || most_steps == 0) return;
  const mpz_class& target = question_->target;
  Budget part(budget.stop());
  const Convergence outcome = lp_.converge(target.get_d() - gap_to_list_, std::nullopt, part);
  budget.charge(part.spent());
  if (!outcome.optimal || outcome.bound <= target - 1) return;
  const Duals duals = weighing_all(outcome.of_bound, lp_.master());
  const mpz_class least = SlotList::least_weight(lp_.master(), duals, target);
  if (least < 2 || least > duals.weights.denominator) return;
  std::optional<SlotList> list =
      SlotList::of(lp_.table(), duals, least.get_si(), most_steps, budget);
  if (!list) {
    gap_to_list_ = kTuning.gap_to_list_again * gap() - 1e-6;
    steps_to_list_ = 2 * most_steps;
    return;
  }
  note([&] { return weighing_step("list", lp_, duals); });
  ++lp_.context().statistics.slot_lists;
  lp_.price_from(list->narrowed(lp_.master(), duals, least.get_si()));
}

void Subproblem::narrow_list(const Duals& proven, Budget& budget) {
  const mpz_class least = SlotList::least_weight(lp_.master(), proven, question_->target);
  if (least <= 0) return;
  const std::size_t before = lp_.list()->size();
  lp_.price_from(lp_.list()->narrowed(lp_.master(), proven, least.get_si()));
  budget.charge(kTuning.units_per_listed_slot * static_cast<double>(before));
  if (lp_.list()->size() == before) return;
  note([&] { return weighing_step("narrow", lp_, proven); });
  lp_.context().statistics.slots_fixed += before - lp_.list()->size();
}

}  // namespace sinr
