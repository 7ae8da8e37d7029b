#include "solve/search/dive.hpp"

#include <algorithm>

#include "solve/frames/frame_algebra.hpp"

namespace sinr {
namespace {

constexpr double kShareInHand = 0.8;

// The whole slots of the cover, or else one slot of a column that has nearly one.
Frame slots_to_fix(const Frame& cover, std::minstd_rand& random) {
  Frame fixed = rescaled(cover, 1);
  if (fixed.slots > 0) return fixed;
  const ScheduleEntry* best = &cover.schedule.front();
  mpz_class best_score = 0;
  for (const ScheduleEntry& entry : cover.schedule) {
    // The noise makes each dive take another way.
    const mpz_class score = entry.slots * (100 + random() % 30);
    if (score <= best_score) continue;
    best = &entry;
    best_score = score;
  }
  fixed.append(best->links, 1);
  return fixed;
}

}  // namespace

Frame dive(Relaxation relaxation, const mpz_class& target, std::minstd_rand& random,
           Budget& budget) {
  // Pricing is dear, so the LP is solved only far enough to keep in hand a share of the room below
  // the target, which shrinks as the end comes near.
  relaxation.converge(target.get_d() - 1, target, budget);
  const double length = std::min(target.get_d(), static_cast<double>(relaxation.bundles().size()));
  const double room = std::max(target.get_d() - relaxation.master().value(), 0.0);
  Frame frame;
  while (true) {
    const mpz_class slots_left = target - frame.slots;
    const double in_hand = kShareInHand * room * std::min(slots_left.get_d() / length, 1.0);
    relaxation.converge(slots_left.get_d() - in_hand, slots_left, budget);
    const std::optional<Frame> cover = relaxation.cover(budget.stop());
    if (!cover || cover->slots == 0) break;
    const bool failed = cover->value() > slots_left || budget.exhausted();
    const Frame fixed = slots_to_fix(*cover, random);
    const std::vector<mpz_class> lacking = lacking_slots(fixed, relaxation.master().demands());
    for (BundleIndex bundle = 0; bundle < lacking.size(); ++bundle) {
      relaxation.set_demand(bundle, std::max<Demand>(lacking[bundle].get_si(), 0));
    }
    for (const auto& [bundles, slots] : fixed.schedule) frame.append(bundles, slots);
    if (failed) break;
  }
  return in_links(frame, relaxation.bundles());
}

}  // namespace sinr
