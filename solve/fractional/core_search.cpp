#include "solve/fractional/core_search.hpp"

#include <algorithm>

#include "enum/base/threads.hpp"
#include "solve/base/tuning.hpp"
#include "solve/fractional/clique.hpp"
#include "solve/fractional/odd_set.hpp"
#include "solve/frames/first_fit.hpp"
#include "solve/frames/frame_algebra.hpp"

namespace sinr {

CoreSearch::CoreSearch(const Instance& instance, BoundsListener listener, const Stop& stop)
    : instance_(&instance),
      bounds_(complete_frame(instance, {}, stop).frame, instance.services().size(),
              std::move(listener)),
      refinement_(instance, bounds_.frame()),
      hardest_first_(instance.wanted()),
      clique_(heavy_clique(instance, stop)),
      core_(instance) {
  Certificate of_clique = bounds_.lower().certificate;
  for (const ServiceIndex service : clique_) of_clique.numerators[service] = 1;
  offer(of_clique);
  if (!bounds_.met()) offer(odd_set_certificate(instance));
}

void CoreSearch::offer(const Certificate& certificate) {
  bounds_.offer(LowerBound{bound_of(certificate, instance_->demands()), certificate});
}

void CoreSearch::reuse(const Frame& frame, const Stop& stop) {
  if (frame.slots == 0 || bounds_.met() || stop.requested()) return;
  reused_ = frame;
  bounds_.offer(complete_frame(*instance_, frame, stop).frame);
}

bool CoreSearch::lp_in_reach() const {
  const std::size_t rows = std::max(clique_.size(), core_.services().size());
  return rows <= kTuning.most_rows;
}

Core& CoreSearch::core() {
  if (core_.services().empty()) {
    core_.add_rows(clique_, clique_.size());
    if (bounds_.met()) {
      std::vector<ServiceIndex> weighted = hardest_first_;
      const Certificate& certificate = bounds_.lower().certificate;
      std::erase_if(weighted, [&](ServiceIndex one) { return certificate.numerators[one] == 0; });
      core_.add_rows(weighted, kTuning.most_rows);
    }
    core_.add_rows(hardest_first_, 2 * core_.usual_growth());
    core_.add_columns(bounds_.frame());
    core_.add_columns(reused_);
  }
  return core_;
}

void CoreSearch::solve_over(const std::vector<Matching>& columns, const Stop& stop) {
  if (instance_->wanted().empty()) return;
  core_.add_rows(instance_->wanted(), instance_->wanted().size());
  Relaxation& relaxation = core_.relaxation();
  for (const Matching& column : columns) {
    if (stop.requested()) return;
    relaxation.master().add_column(relaxation.table().column_of(column));
  }
  Budget unlimited(stop);
  relaxation.master().solve(unlimited);
  if (const std::optional<Cover> cover = relaxation.master().exact_cover(stop)) {
    bounds_.offer(complete_frame(*instance_, relaxation.frame_of(*cover), stop).frame);
  }
}

void CoreSearch::run(unsigned threads, const Stop& stop,
                     const std::function<bool(double)>& enough) {
  if (bounds_.met()) return;
  if (turn_units_ == 0) {
    Budget first(stop, kTuning.first_descent_units);
    refinement_.first_descent(bounds_.lower().value, first);
    bounds_.offer(refinement_.best());
    hardest_first_ = refinement_.hardest_first();
    turn_units_ = kTuning.first_turn_units;
  }
  // On a large network neither side may ever finish, so they take ever longer turns.
  for (; !bounds_.met() && !stop.requested(); turn_units_ *= kTuning.turn_growth) {
    if (enough(work_)) return;
    take_turn(threads, stop);
  }
  if (bounds_.met() || !core_holds_most()) return;
  const Relaxation& relaxation = core_.relaxation();
  const Cover rounded = relaxation.master().rough_cover(kTuning.rounded_repeats);
  bounds_.offer(complete_frame(*instance_, relaxation.frame_of(rounded), stop).frame);
}

// The two sides see each other's results only afterwards, so threads change nothing but the time.
void CoreSearch::take_turn(unsigned threads, const Stop& stop) {
  plan_wide_turn();
  Budget for_lp(stop, wide_ && wide_->warming_up() ? turn_units_ / 3 : turn_units_);
  const bool side_by_side = threads > 2 || (threads == 2 && !(wide_ && wide_->needs_all_threads()));
  std::atomic<bool> proven = false;
  const auto work_on_lp = [&] {
    work_on_bound(side_by_side ? threads - 1 : threads, for_lp);
    proven = bounds_.met();
  };
  // Once an LP holds most links, it gives the better frames.
  const bool wide_frames = wide_ && wide_->whole() != nullptr;
  const double units = core_holds_most() || wide_frames ? turn_units_ / 6 : turn_units_;
  std::optional<Frame> of_wide;
  const auto work_on_frames = [&, bound = bounds_.lower().value] {
    refine(bound, units, proven, stop);
    if (!wide_frames || refinement_.best().value() <= bound) return;
    Budget rest(stop,
                std::max(turn_units_ - units, kTuning.frames_after_a_proof * last_bound_work_));
    of_wide = wide_->improve_frame(proven, rest);
  };
  if (side_by_side) {
    run_on_threads(2, [&](unsigned thread) { thread == 0 ? work_on_lp() : work_on_frames(); });
  } else {
    work_on_lp();
    work_on_frames();
  }
  last_bound_work_ = for_lp.spent();
  work_ += last_bound_work_;
  if (bounds_.met()) return;
  if (core_has_turn_ && refinement_.best().value() < bounds_.frame().value() && lp_in_reach() &&
      !stop.requested()) {
    core_.add_columns(refinement_.best());
  }
  bounds_.offer(refinement_.best());
  if (of_wide) bounds_.offer(*of_wide);
  hardest_first_ = refinement_.hardest_first();
}

// The simplex is of use on a wide network only at the end, to make exact what is nearly known.
void CoreSearch::plan_wide_turn() {
  if (!wide_ && WideSearch::suits(*instance_, bounds_.frame(), work_)) {
    wide_.emplace(*instance_, bounds_.frame());
  }
  if (!wide_) return;
  wide_->begin_turn();
  const ProximalLp* const finished = wide_->nearly_optimal(bounds_);
  core_has_turn_ = finished != nullptr || wide_->warming_up();
  if (finished == nullptr) return;
  core_.add_rows(finished->services(), finished->services().size());
  core_.add_columns(finished->frame(kTuning.proximal_repeats));
}

void CoreSearch::work_on_bound(unsigned threads, Budget& budget) {
  while (!bounds_.met() && !budget.exhausted()) {
    if (core_has_turn_) {
      if (!lp_in_reach()) return;
      generate_rows(budget);
    } else {
      if (wide_->exhausted()) return;
      if (const auto proven = wide_->raise_bound(bounds_.lower().value, threads, budget))
        offer(*proven);
    }
  }
}

void CoreSearch::refine(const mpq_class& bound, double units, const std::atomic<bool>& needless,
                        const Stop& stop) {
  Budget whole(stop, units);
  while (!needless && !whole.exhausted() && refinement_.best().value() > bound) {
    Budget part(stop, std::min(units, kTuning.first_descent_units));
    refinement_.run(bound, part);
    whole.charge(part.spent());
  }
}

// Solves the core, and fits the other links into its frame. Some that do not fit join the core.
void CoreSearch::generate_rows(Budget& budget) {
  const Stop& stop = budget.stop();
  Relaxation& relaxation = core().relaxation();
  const Convergence outcome =
      relaxation.converge(bounds_.lower().value.get_d(), bounds_.frame().value(), budget);
  if (outcome.proven) offer(core_.by_service(in_millionths(outcome.proven->duals.weights)));
  if (!outcome.settled) return;
  const std::optional<Cover> cover = relaxation.master().exact_cover(stop);
  if (!cover) return;
  const mpq_class value = cover->value();
  Frame of_core = relaxation.frame_of(*cover);
  if (value > bounds_.lower().value && (outcome.optimal || value >= bounds_.frame().value())) {
    if (const auto proven = relaxation.prove(stop)) offer(core_.by_service(proven->duals.weights));
  }
  if (value >= bounds_.frame().value()) return;
  // With many repeats, each link of a large network would split a run of slots that are all large.
  if (instance_->loads().sparse()) of_core = rescaled(of_core, 1);
  const Completion completion = complete_frame(*instance_, std::move(of_core), stop);
  budget.charge(static_cast<double>(instance_->wanted().size() * cover->schedule.size()) / 30);
  bounds_.offer(completion.frame);
  if (bounds_.met() || completion.overflow.empty() || stop.requested()) return;
  grow_core(completion.overflow);
  core_.add_columns(completion.frame);
  core_.add_columns(bounds_.frame());
}

void CoreSearch::grow_core(const std::vector<ServiceIndex>& overflow) {
  std::vector<bool> overflows(instance_->services().size());
  for (const ServiceIndex service : overflow) overflows[service] = true;
  std::vector<ServiceIndex> blamed = hardest_first_;
  std::erase_if(blamed, [&](ServiceIndex service) { return !overflows[service]; });
  core_.add_rows(blamed, core_.usual_growth());
}

bool CoreSearch::core_holds_most() const {
  return 4 * core_.services().size() > 3 * instance_->wanted().size();
}

}  // namespace sinr
