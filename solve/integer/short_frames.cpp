#include "solve/integer/short_frames.hpp"

#include <algorithm>

#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"

namespace sinr {
namespace {

// The numbers of repeats up to `most`, by the value that they allow at best. Of a long range only
// the two ends are ranked.
std::vector<std::pair<mpq_class, Demand>> ranked_repeats(const mpq_class& bound, Demand most) {
  std::vector<std::pair<mpq_class, Demand>> ranked;
  for (Demand repeats = 1; repeats <= most; ++repeats) {
    ranked.emplace_back(mpq_class(rounded_up(bound * repeats)) / repeats, repeats);
    if (repeats == kTuning.repeats_ranked)
      repeats = std::max(repeats, most - kTuning.repeats_ranked);
  }
  std::sort(ranked.begin(), ranked.end());
  return ranked;
}

void keep_better(std::optional<Frame>& best, const Frame& offered, std::int64_t max_slots) {
  if (best && offered.value() >= best->value()) return;
  Frame frame = in_lowest_terms(offered);
  if (frame.slots <= max_slots) best = std::move(frame);
}

}  // namespace

void ShortFrames::reduce_repeats() const {
  Budget budget(stop_,
                std::min(kTuning.least_reducing_units + work_ / 2, kTuning.most_reducing_units));
  // The repeats of an optimal frame are a multiple of the value's denominator.
  const mpz_class least = fractional_->lower().value.get_den();
  for (int multiple = 1; multiple <= kTuning.multiples_tried && !budget.exhausted(); ++multiple) {
    const mpz_class repeats = least * multiple;
    if (repeats >= fractional_->frame().repeats || repeats > kTuning.most_reduced_repeats ||
        repeats > most_repeats_) {
      return;
    }
    fractional_->offer(guess_(repeats.get_si(), budget, false));
  }
}

std::optional<Frame> ShortFrames::best_known(std::int64_t max_slots,
                                             std::span<const Frame> known) const {
  if (fractional_->frame().slots <= max_slots) return fractional_->frame();
  std::optional<Frame> best;
  keep_better(best, fractional_->whole_frame(), max_slots);
  keep_better(best, fractional_->short_frame(), max_slots);
  for (const Frame& frame : known) keep_better(best, frame, max_slots);
  return best;
}

Demand ShortFrames::repeats_within(std::int64_t max_slots) const {
  if (fractional_->frame().slots <= max_slots) return 0;
  return std::min(mpz_class(max_slots / fractional_->frame().value()).get_si(), most_repeats_);
}

std::optional<Frame> ShortFrames::best_within(std::int64_t max_slots,
                                              std::span<const Frame> known) const {
  std::optional<Frame> best = best_known(max_slots, known);
  int tried = 0;
  for (const auto& [at_best, repeats] :
       ranked_repeats(fractional_->frame().value(), repeats_within(max_slots))) {
    if ((best && best->value() <= at_best) || tried++ == kTuning.repeats_tried || stop_.requested())
      break;
    Budget budget(stop_, kTuning.units_for_each_repeats + work_);
    keep_better(best, guess_(repeats, budget, false), max_slots);
  }
  return best;
}

// Rounding loses about as many slots whatever the repeats, so the most that fit lose the least.
std::optional<Frame> ShortFrames::good_within(std::int64_t max_slots,
                                              std::span<const Frame> known) const {
  std::optional<Frame> best = best_known(max_slots, known);
  const auto within = [&](double gap) {
    return best && best->value() <= fractional_->frame().value().get_d() * (1 + gap);
  };
  const double units = kTuning.least_default_frame_units + work_ * kTuning.default_frame_share;
  Budget budget(stop_, units);
  Demand repeats = repeats_within(
      static_cast<std::int64_t>(static_cast<double>(max_slots) / (1 + kTuning.default_frame_gap)));
  while (repeats > 0 && !within(kTuning.default_frame_gap)) {
    const Frame frame = guess_(repeats, budget, true);
    keep_better(best, frame, max_slots);
    if (frame.slots <= max_slots) break;
    repeats = std::min<Demand>(repeats - 1, mpz_class(max_slots / frame.value()).get_si());
  }
  // A near miss is mostly a dive that was cut short.
  if (repeats > 0 && !within(kTuning.default_frame_gap) && within(2 * kTuning.default_frame_gap)) {
    Budget more(stop_, 2 * units);
    keep_better(best, guess_(repeats, more, true), max_slots);
  }
  return best;
}

}  // namespace sinr
