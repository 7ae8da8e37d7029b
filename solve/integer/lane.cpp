#include "solve/integer/lane.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/integer/side_by_side.hpp"

namespace sinr {
namespace {

constexpr double kLeastGap = 1e-3;  // in slots

// Without the slots that its demands and its side values do not ask for.
Cover trimmed_to_needs(Cover cover, const Relaxation& node) {
  const Master& master = node.master();
  std::vector<mpz_class> needs;
  for (BundleIndex row = 0; row < node.bundles().size(); ++row) {
    needs.emplace_back(cover.repeats * master.demand(row));
  }
  for (std::size_t index = 0; index < master.side_size(); ++index) {
    if (const auto row = master.side_variable(index).row) needs[*row] += cover.side[index];
  }
  return tidied(without_surplus(std::move(cover), std::move(needs), std::identity()));
}

PseudoCosts::Subject subject_of(const Relaxation& node, const Branching& branching) {
  if (branching.variable) return {*branching.variable, std::nullopt};
  return {node.bundles()[branching.first].services.front(),
          node.bundles()[branching.second].services.front().number()};
}

WholeSolution whole_solution(const Cover& cover, const Relaxation& node) {
  WholeSolution whole{rescaled(node.frame_of(cover), 1), {}};
  for (const mpz_class& value : cover.side) whole.side_values.emplace_back(value / cover.repeats);
  return whole;
}

}  // namespace

PseudoCosts::Record PseudoCosts::of(const Subject& subject) const {
  const auto found = records_.find(subject);
  return found == records_.end() ? Record() : found->second;
}

void PseudoCosts::add(const Subject& subject, const Record& more) {
  Record& record = records_[subject];
  record.total += more.total;
  record.trials += more.trials;
}

void PseudoCosts::add(const PseudoCosts& more) {
  for (const auto& [subject, record] : more.records_) add(subject, record);
}

std::optional<WholeSolution> Lane::step(const Briefing& briefing, Context& context,
                                        Budget& budget) {
  Relaxation& node = open_.back().root->lp();
  node.resume(context);
  Master& master = node.master();
  ++context.statistics.branch_and_price_nodes;
  const Subproblem::Verdict verdict = open_.back().root->judge_and_tighten(briefing.work, budget);
  if (verdict == Subproblem::Verdict::refuted) open_.pop_back();
  if (verdict != Subproblem::Verdict::within) return std::nullopt;
  // Any question splits the frames, so floating point may choose it.
  std::vector<Branching> open;
  if (master.side_size() > 0 && master.value() < kTuning.largest_rough_value) {
    open = side_branchings(master.rough_cover(kTuning.rounded_repeats), master);
  }
  if (open.empty()) {
    std::optional<Cover> cover = master.exact_cover(budget.stop());
    if (!cover) return std::nullopt;
    open = side_branchings(*cover, master);
    if (open.empty()) cover = trimmed_to_needs(std::move(*cover), node);
    const auto is_whole = [&](const Cover::Entry& entry) {
      return entry.slots % cover->repeats == 0;
    };
    if (open.empty() && std::ranges::all_of(cover->schedule, is_whole)) {
      ensure(cover->value() <= briefing.target, "a subproblem that is kept meets the target");
      return whole_solution(*cover, node);
    }
    if (open.empty()) open = pair_branchings(*cover, master);
  }
  branch_strongly(briefing, open, budget);
  return std::nullopt;
}

// The branchings that have done best so far, and then those that were never tried.
std::vector<Branching> Lane::worth_trying(const Briefing& briefing,
                                          std::span<const Branching> open) const {
  std::vector<std::pair<double, Branching>> known;
  std::vector<Branching> fresh;
  for (const Branching& branching : open) {
    const PseudoCosts::Subject subject = subject_of(open_.back().root->lp(), branching);
    const PseudoCosts::Record earlier = briefing.pseudo_costs.of(subject);
    const PseudoCosts::Record own = lessons_.of(subject);
    if (const int trials = earlier.trials + own.trials; trials > 0) {
      known.emplace_back((earlier.total + own.total) / trials, branching);
    } else {
      fresh.push_back(branching);
    }
  }
  std::vector<Branching> chosen = best_first(std::move(known));
  chosen.resize(std::min(chosen.size(), kTuning.known_branchings_tried));
  chosen.insert(chosen.end(), fresh.begin(), fresh.end());
  chosen.resize(std::min(chosen.size(), kTuning.most_branchings_tried));
  return chosen;
}

// True if no other branching need be tried.
bool Lane::run_trial(const Briefing& briefing, Trial& trial, Context& context,
                     Budget budget) const {
  const Subproblem& node = *open_.back().root;
  const double value = node.lp().master().value();
  const double gap = std::max(briefing.target.get_d() - value, 0.0) + kLeastGap;
  for (const bool answer : {false, true}) {
    std::unique_ptr<Subproblem> child = node.child(trial.branching, answer, context);
    trial.proofs.push_back(child->proof());
    if (child->judge(budget) == Subproblem::Verdict::refuted) continue;
    trial.score *= kTuning.least_gain + std::max(child->lp().master().value() - value, 0.0) / gap;
    child->lp().park();
    trial.children.push_back(std::move(child));
  }
  trial.work = budget.spent();
  return trial.children.size() < 2 || budget.stop().requested();
}

// The first that refutes a side, or else the best.
Lane::Trial Lane::best_trial(const Briefing& briefing, std::span<const Branching> branchings,
                             Budget& budget) {
  const Relaxation& node = open_.back().root->lp();
  std::vector<Trial> trials;
  std::vector<SideJob> jobs;
  for (const Branching& branching : branchings) {
    jobs.emplace_back([&, index = trials.size()](Context& context, const Stop& stop) {
      return run_trial(briefing, trials[index], context, Budget(stop, budget.units()));
    });
    trials.push_back({branching});
  }
  // With no branching there would be no children, which must never pass for a refutation.
  ensure(!trials.empty(), "a fractional solution leaves a question open");
  const std::size_t counted =
      run_side_by_side(node.context(), jobs, briefing.threads, budget.stop());
  Trial* best = &trials.front();
  for (Trial& trial : std::span(trials).first(counted)) {
    budget.charge(trial.work);
    lessons_.add(subject_of(node, trial.branching), {trial.score, 1});
    if (trial.beats(*best)) best = &trial;
  }
  return std::move(*best);
}

// Replaces the last subproblem by its children. A branching that has little effect doubles the
// tree, so several are tried: strong branching (Applegate et al., 1995).
void Lane::branch_strongly(const Briefing& briefing, std::span<const Branching> open,
                           Budget& budget) {
  Subproblem& node = *open_.back().root;
  const std::vector<Branching> chosen = worth_trying(briefing, open);
  std::span<const Branching> left = chosen;
  const auto try_next = [&](std::size_t count) {
    count = std::min(count, left.size());
    return best_trial(briefing, std::exchange(left, left.subspan(count)).first(count), budget);
  };
  Trial best = try_next(kTuning.known_branchings_tried + kTuning.fresh_branchings_tried);
  // Where the LP is at the target already, no branching can score.
  const bool may_score = briefing.target.get_d() - node.lp().master().value() > kLeastGap;
  while (may_score && best.children.size() == 2 && best.score < kTuning.poor_branching_score &&
         !left.empty() && !budget.stop().requested()) {
    if (Trial next = try_next(kTuning.fresh_branchings_tried); next.beats(best))
      best = std::move(next);
  }
  Statistics& statistics = node.lp().context().statistics;
  ++(best.branching.variable ? statistics.route_branchings : statistics.ryan_foster_branchings);
  if (!best.branching.variable && best.branching.least > 1) ++statistics.demand_splits;
  node.note_branching(best.branching, std::move(best.proofs));
  const bool both = best.children.size() == 2;
  // The side with more room below the target is likelier to hold a frame, and is searched first.
  if (both && best.children[0]->lp().master().value() + kLeastGap <
                  best.children[1]->lp().master().value()) {
    std::swap(best.children[0], best.children[1]);
  }
  const double share = std::max(open_.back().share / (both ? 2 : 1), DBL_MIN);
  open_.pop_back();
  for (std::unique_ptr<Subproblem>& child : best.children)
    open_.push_back({std::move(child), share});
}

}  // namespace sinr
