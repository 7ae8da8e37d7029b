#include "solve/fractional/region_search.hpp"

#include <algorithm>

#include "solve/base/tuning.hpp"
#include "solve/fractional/regions.hpp"

namespace sinr {

RegionSearch::RegionSearch(const Instance& instance, const ProximalLp& whole)
    : instance_(&instance), region_(whole) {}

std::optional<Certificate> RegionSearch::advance(double to_beat, Leave leave, Budget& budget) {
  leave_ = leave;
  if (shrinking_) {
    shrink(budget);
    return std::nullopt;
  }
  converge(budget);
  std::optional<Certificate> proven;
  // A dear proof has to gain more than it will lose to rare columns.
  const double least_gain = has_dear_proofs() ? kTuning.least_gain_of_a_dear_proof + last_loss_
                                              : kTuning.least_region_gain;
  const auto gains = [&] {
    return region_.value_of(weights_) > to_beat * (1 + (stripped_.empty() ? 0 : least_gain));
  };
  if (gains()) look_for_rare_columns(budget);
  if (gains() && !(proven = prove(budget))) return std::nullopt;
  const double bound = proven ? bound_of(*proven, instance_->demands()).get_d() : 0;
  if (proven) last_loss_ = 1 - bound / region_.value_of(weights_);
  exhausted_ = stripped_.empty();
  // After a region that was not worth a proof, the next may be.
  grow(!has_dear_proofs() ? kTuning.fast_region_growth
                          : kTuning.slow_region_growth / (proven ? 1 : 2));
  return bound > to_beat ? proven : std::nullopt;
}

bool RegionSearch::has_dear_proofs() const { return proof_units_ > kTuning.cheap_proof_units; }

// Weights shift as links go, so it strips a few at a time.
void RegionSearch::shrink(Budget& budget) {
  std::vector<ServiceIndex> kept = by_worth(region_, random_);
  budget.charge(static_cast<double>(kTuning.sampled_matchings * kept.size()) / 50);
  const std::size_t size =
      std::max(kTuning.smallest_region, kept.size() - kept.size() / kTuning.links_per_stripped);
  for (; kept.size() > size; kept.pop_back()) stripped_.push_back(kept.back());
  shrinking_ = kept.size() > kTuning.smallest_region;
  region_ = ProximalLp(region_, std::move(kept));
  for (std::size_t round = 0; round < kTuning.rounds_after_stripping && !budget.stop().requested();
       ++round) {
    region_.improve(budget);
  }
}

void RegionSearch::grow(std::size_t links) {
  std::vector<ServiceIndex> services = region_.services();
  for (; links > 0 && !stripped_.empty(); --links) {
    services.push_back(stripped_.back());
    stripped_.pop_back();
  }
  region_ = ProximalLp(region_, std::move(services));
}

// The mean of the duals over some rounds is worth as much as each, and far fewer matchings are
// heavy under it. The dearer a proof, the more it pays to bring it good weights.
void RegionSearch::converge(Budget& budget) {
  for (std::size_t round = 0; round < kTuning.rounds_after_a_search; ++round)
    region_.improve(budget);
  Budget own(budget.stop(),
             kTuning.least_converging_units + proof_units_ * kTuning.converging_share);
  weights_.assign(region_.services().size(), 0);
  Weight rounds = 0;
  do {
    region_.improve(own);
    std::ranges::transform(weights_, region_.weights(), weights_.begin(), std::plus());
    ++rounds;
  } while (!own.exhausted());
  for (Weight& weight : weights_) {
    weight /= rounds;
    if (static_cast<double>(weight) < kTuning.least_region_weight * ProximalLp::kUnit) weight = 0;
  }
  budget.charge(own.spent());
}

PricingRequest RegionSearch::request() const {
  PricingRequest request;
  double best_value = -1;
  for (std::vector<Weight>& part : split_weights(region_.table(), weights_)) {
    const Weight heaviest = std::max<Weight>(region_.heaviest_known(part), 1);
    const double value = region_.value_of(part) / static_cast<double>(heaviest);
    if (value <= best_value) continue;
    best_value = value;
    request = {std::move(part),
               std::min(heaviest, ProximalLp::kUnit) + heaviest / kTuning.threshold_parts};
  }
  return request;
}

// It keeps the columns that it finds.
HeavySearchResult RegionSearch::search(const PricingRequest& asked, double haste, Budget& budget) {
  const SearchManner manner{haste, kTuning.region_overshoot, kTuning.least_region_cut,
                            has_dear_proofs() ? kTuning.hands_in_a_proof : 1, leave_.threads};
  const double most_steps =
      kTuning.overrun_of_a_proof * budget.units() / kTuning.units_per_region_step;
  HeavySearchResult found =
      search_heavy(region_.table(), asked,
                   leave_.patient ? SIZE_MAX : static_cast<std::size_t>(std::min(most_steps, 1e18)),
                   budget.stop(), manner);
  const double units = kTuning.units_per_region_step * static_cast<double>(found.steps);
  budget.charge(units);
  if (haste == 0) proof_units_ = units;
  for (const Column& column : found.heavy) region_.add_column(column);
  return found;
}

// The duals drift towards any heavy matching that annealing cannot find, and the proof would have
// to pay for each with a part of its bound.
void RegionSearch::look_for_rare_columns(Budget& budget) {
  double haste = kTuning.first_haste;
  for (std::size_t round = 0; round < kTuning.hasty_searches && !budget.stop().requested();
       ++round) {
    const PricingRequest asked = request();
    const HeavySearchResult found = search(asked, haste, budget);
    const double kept = region_.value_of(found.weights) / region_.value_of(asked.weights);
    if (!found.heavy.empty()) converge(budget);
    if (kept > 1 - kTuning.tolerated_loss && (haste /= 2) < kTuning.least_haste) break;
  }
}

std::optional<Certificate> RegionSearch::prove(Budget& budget) {
  const PricingRequest asked = request();
  const HeavySearchResult found = search(asked, 0, budget);
  ++instance_->context().statistics.exact_searches;
  if (!found.complete) return std::nullopt;
  Certificate certificate{std::vector<mpz_class>(instance_->services().size()), asked.threshold};
  for (BundleIndex row = 0; row < found.weights.size(); ++row) {
    certificate.numerators[region_.services()[row]] = found.weights[row];
  }
  return in_millionths(std::move(certificate));
}

}  // namespace sinr
