#include "solve/search/short_frames.hpp"

#include <algorithm>

#include "solve/frames/frame_algebra.hpp"
#include "solve/search/integer_search.hpp"

namespace sinr {
namespace {

constexpr int kMultiplesTried = 4;
// A frame with more repeats is too long to deploy in any case.
constexpr int kMostReducedRepeats = 1000;
constexpr Demand kRepeatsRanked = 2000;
constexpr int kRepeatsTried = 12;

Frame guess_frame(Demand repeats, FractionalSearch& fractional, Budget& budget) {
  IntegerSearch search(
      fractional, repeats, [](const mpq_class&, const mpq_class&) {}, budget.stop());
  search.guess(budget);
  return in_lowest_terms(search.result().frame);
}

Demand most_repeats(const Instance& instance) {
  Demand largest = 1;
  for (const Demand demand : instance.demands()) largest = std::max(largest, demand);
  return kMaxRepeatedDemand / largest;
}

// The numbers of repeats up to `most`, by the value that they allow at best. Of a long range only
// the two ends are ranked.
std::vector<std::pair<mpq_class, Demand>> ranked_repeats(const mpq_class& bound, Demand most) {
  std::vector<std::pair<mpq_class, Demand>> ranked;
  for (Demand repeats = 1; repeats <= most; ++repeats) {
    ranked.emplace_back(mpq_class(rounded_up(bound * repeats)) / repeats, repeats);
    if (repeats == kRepeatsRanked) repeats = std::max(repeats, most - kRepeatsRanked);
  }
  std::sort(ranked.begin(), ranked.end());
  return ranked;
}

}  // namespace

void reduce_repeats(FractionalSearch& fractional, const Stop& stop) {
  Budget budget(stop, std::min(1e5 + fractional.work() / 2, 2e6));
  // The repeats of an optimal frame are a multiple of the value's denominator.
  const mpz_class least = fractional.lower_bound().get_den();
  for (int multiple = 1; multiple <= kMultiplesTried && !budget.exhausted(); ++multiple) {
    const mpz_class repeats = least * multiple;
    if (repeats >= fractional.frame().repeats || repeats > kMostReducedRepeats) return;
    guess_frame(repeats.get_si(), fractional, budget);
  }
}

std::optional<Frame> best_frame_within(std::int64_t max_slots, std::span<const Frame> known,
                                       FractionalSearch& fractional, const Stop& stop) {
  const Instance& instance = fractional.instance();
  std::optional<Frame> best;
  const auto offer = [&](const Frame& frame) {
    if (frame.slots + instance.set_aside().slots * frame.repeats > max_slots) return;
    if (!best || frame.value() < best->value()) best = frame;
  };
  offer(fractional.frame());
  if (best) return best;
  offer(fractional.whole_frame());
  for (const Frame& frame : known) offer(in_lowest_terms(frame));

  const mpq_class value = fractional.frame().value();
  const mpz_class fitting(max_slots / (value + instance.set_aside().slots));
  const Demand most = std::min(fitting.get_si(), most_repeats(instance));
  int tried = 0;
  for (const auto& [at_best, repeats] : ranked_repeats(value, most)) {
    if ((best && best->value() <= at_best) || tried++ == kRepeatsTried || stop.requested()) break;
    Budget budget(stop, 300'000 + fractional.work());
    offer(guess_frame(repeats, fractional, budget));
  }
  return best;
}

}  // namespace sinr
