#include "solve/search/integer_search.hpp"

#include <algorithm>

#include "solve/frames/first_fit.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/search/dive.hpp"

namespace sinr {

IntegerSearch::IntegerSearch(const Instance& instance, Core& core, FractionalSearch& fractional,
                             Demand repeats, BoundsListener listener, const Stop& stop)
    : instance_(&instance),
      core_(&core),
      fractional_(&fractional),
      repeats_(repeats),
      listener_(std::move(listener)),
      result_{rescaled(fractional.whole_frame(), repeats),
              rounded_up(fractional.lower_bound() * repeats)},
      rounded_(result_.frame),
      hardness_(instance.loads().size(), 1) {
  listener_(result_.lower_bound, result_.frame.slots);
  if (result_.optimal() || fractional.frame().repeats == 1) return;
  rounded_ = complete_frame(instance, rescaled(fractional.frame(), repeats), stop).frame;
  offer(rounded_);
}

void IntegerSearch::guess(const Stop& stop) {
  polish(rounded_, 1, stop);
  dive_once(1, stop);
}

void IntegerSearch::prove(const Stop& stop) {
  guess(stop);
  for (std::size_t effort = 1; !result_.optimal() && !stop.requested(); effort *= 2) {
    branch(effort, stop);
    polish(result_.frame, 4 * effort, stop);
    dive_once(effort, stop);
  }
}

void IntegerSearch::offer(const Frame& frame) {
  if (frame.slots >= result_.frame.slots) return;
  result_.frame = frame;
  fractional_->offer(frame);
  listener_(result_.lower_bound, result_.frame.slots);
}

void IntegerSearch::raise_bound() {
  ++result_.lower_bound;
  tree_.reset();
  listener_(result_.lower_bound, result_.frame.slots);
}

void IntegerSearch::polish(const Frame& frame, std::size_t effort, const Stop& stop) {
  if (result_.optimal() || stop.requested()) return;
  SlotSearch search(instance_->loads(), frame);
  search.run(result_.lower_bound, effort * 20 * instance_->links().size(), stop);
  for (const LinkIndex link : instance_->links()) hardness_[link] += search.weights()[link];
  offer(search.best());
}

// Fits the other links into a frame of the core. If that spoils a frame that met the lower bound,
// the links to blame join the core; returns their number.
std::size_t IntegerSearch::extend(Frame of_core, std::size_t effort, const Stop& stop) {
  const bool promising = of_core.slots <= result_.lower_bound;
  of_core.repeats = repeats_;
  Completion completion = complete_frame(*instance_, std::move(of_core), stop);
  offer(completion.frame);
  polish(completion.frame, effort, stop);
  if (result_.optimal() || !promising || stop.requested()) return 0;
  const std::size_t added = core_->add_links(completion.overflow, completion.overflow.size());
  core_->add_columns(completion.frame);
  if (tree_) {
    for (const LinkIndex link : completion.overflow) {
      tree_->add_bundle({{link}, instance_->demands()[link] * repeats_});
    }
  }
  return added;
}

void IntegerSearch::dive_once(std::size_t effort, const Stop& stop) {
  if (result_.optimal() || stop.requested()) return;
  fractional_->seed_core();
  Relaxation& relaxation = core_->relaxation();
  core_->add_columns(fractional_->frame());
  core_->set_demands(instance_->demands(), repeats_);
  const Frame frame = dive(relaxation, result_.lower_bound, random_, stop);
  core_->set_demands(instance_->demands(), 1);
  if (!stop.requested()) extend(relaxation.in_links(frame), effort, stop);
}

void IntegerSearch::branch(std::size_t effort, const Stop& stop) {
  if (!tree_) {
    Subproblem root{core_->relaxation().bundles(), {}};
    for (Bundle& bundle : root.bundles) bundle.demand *= repeats_;
    for (const ScheduleEntry& entry : fractional_->frame().schedule) {
      root.columns.push_back(core_->rows_of(entry.links));
    }
    tree_.emplace(instance_->loads(), std::move(root), result_.lower_bound, hardness_);
  }
  if (std::optional<Frame> frame = tree_->run(30 * effort, stop)) {
    extend(std::move(*frame), 1, stop);
  } else if (tree_->refuted()) {
    raise_bound();
  }
}

}  // namespace sinr
