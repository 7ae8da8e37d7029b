#include "solve/search/dive.hpp"

#include <algorithm>

#include "solve/frames/frame_algebra.hpp"

namespace sinr {
namespace {

constexpr std::size_t kStepsPerDiveSearch = 5000;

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

Frame dive(Relaxation& relaxation, const mpz_class& target, std::minstd_rand& random,
           const Stop& stop) {
  Frame frame;
  while (true) {
    const mpz_class slots_left = target - frame.slots;
    relaxation.converge(slots_left.get_d() - 0.5, kStepsPerDiveSearch, stop);
    const std::optional<Frame> cover = relaxation.cover(stop);
    if (!cover || cover->slots == 0) return frame;
    const Frame fixed = slots_to_fix(*cover, random);
    const std::vector<mpz_class> lacking = lacking_slots(fixed, relaxation.master().demands());
    for (BundleIndex bundle = 0; bundle < lacking.size(); ++bundle) {
      relaxation.set_demand(bundle, std::max<Demand>(lacking[bundle].get_si(), 0));
    }
    for (const auto& [bundles, slots] : fixed.schedule) frame.append(bundles, slots);
  }
}

}  // namespace sinr
