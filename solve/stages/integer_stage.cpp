#include "solve/stages/integer_stage.hpp"

#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/integer/joint_search.hpp"

namespace sinr {
namespace {

void ignore_bounds(const mpq_class& /*lower*/, const mpq_class& /*upper*/) {}

// While it lives, the work of LPs and pricers is not counted as the fractional value's.
class IntegerCounting {
 public:
  explicit IntegerCounting(Statistics& statistics)
      : statistics_(statistics), before_(static_cast<const FractionalWork&>(statistics)) {}
  IntegerCounting(const IntegerCounting&) = delete;
  IntegerCounting& operator=(const IntegerCounting&) = delete;
  ~IntegerCounting() {
    statistics_.integer_store_passes += statistics_.store_passes - before_.store_passes;
    static_cast<FractionalWork&>(statistics_) = before_;
  }

 private:
  Statistics& statistics_;
  FractionalWork before_;
};

}  // namespace

IntegerResult IntegerStage::shortest(Demand repeats, const BoundsListener& listener,
                                     const Stop& stop) {
  const IntegerCounting counting(context_->statistics);
  SlotBounds bounds(fractional_->bounds(), repeats, listener);
  if (bounds.met()) return bounds.result();
  const std::optional<std::vector<Demand>> forced = needs_->forced_slots(repeats);
  if (forced && !needs_->fixed()) {
    solve_forced(*forced, bounds, stop);
    return bounds.result();
  }
  if (const WholeLp* lp = fractional_->whole_lp(); lp != nullptr || !forced) {
    JointSearch search(*context_, *needs_, lp, fractional_->bounds(), bounds, stop);
    // That LP is warm, but on one channel the search for fixed demands has more techniques.
    Budget budget(stop, kTuning.units_for_each_repeats + 2 * fractional_->work());
    const bool to_the_end = !forced || context_->services.loads().channels() > 1;
    to_the_end ? search.prove(stop) : search.guess(budget, false);
    work_ += budget.spent() + search.work();
  }
  if (bounds.met() || !forced) return bounds.result();
  IntegerResult result =
      fractional_->fixed_search(stop).shortest(bounds.result(), listener, stop, work_);
  fractional_->collect();
  result.frame = needs_->with_fixed_routes(std::move(result.frame));
  return result;
}

// With rates that leave no choice, packets clipped to the need make a problem of fixed demands,
// whose LP is far stronger.
void IntegerStage::solve_forced(std::span<const Demand> slots, SlotBounds& bounds,
                                const Stop& stop) {
  const BoundsListener raise = [&](const mpq_class& lower, const mpq_class& /*upper*/) {
    bounds.raise_to(rounded_up(lower), nullptr);
  };
  FixedSearch search(*context_, slots, raise, stop);
  search.fractional().run(
      1, stop.within(stop.seconds_left() * kTuning.fractional_share), [&](double) {
        const Bounds& inner = search.fractional().bounds();
        return rounded_up(inner.lower().value) == rounded_up(inner.frame().value());
      });
  work_ += search.fractional().work();
  IntegerResult result = search.shortest({search.whole_frame(), 0}, raise, stop, work_);
  result.frame.repeats = bounds.repeats();
  bounds.offer(needs_->with_fixed_routes(std::move(result.frame)));
  bounds.raise_to(result.lower_bound, result.refutation);
}

Frame IntegerStage::guess(Demand repeats, Budget& budget, bool hasty) {
  const IntegerCounting counting(context_->statistics);
  if (needs_->fixed() && fractional_->whole_lp() == nullptr) {
    Frame frame = fractional_->fixed_search(budget.stop()).guess(repeats, budget, hasty);
    return needs_->with_fixed_routes(std::move(frame));
  }
  SlotBounds bounds(fractional_->bounds(), repeats, ignore_bounds);
  JointSearch(*context_, *needs_, fractional_->whole_lp(), fractional_->bounds(), bounds,
              budget.stop())
      .guess(budget, hasty);
  return bounds.frame();
}

ShortFrames IntegerStage::short_frames(Demand most_repeats, const Stop& stop) {
  return {
      fractional_->bounds(),
      [this](Demand repeats, Budget& budget, bool hasty) { return guess(repeats, budget, hasty); },
      most_repeats, fractional_->work() + work_, stop};
}

}  // namespace sinr
