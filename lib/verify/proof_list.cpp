#include "lib/verify/proof_list.hpp"

#include <algorithm>

namespace sinr {
namespace {

template <class Number, class Convert>
std::vector<bool> weigh_slots(std::span<const ProofSlot> slots, std::size_t bundles,
                              const SlotWeights& weights, const mpz_class& most, Convert convert) {
  std::vector<Number> of_bundles(bundles);
  for (const auto& [bundle, weight] : weights.of_bundles) {
    if (bundle < bundles) of_bundles[bundle] = convert(weight);
  }
  std::vector<std::pair<std::vector<std::int64_t>, Number>> odd_sets;
  for (const auto& [counts, weight] : weights.of_odd_sets) {
    auto& by_bundle = odd_sets.emplace_back(bundles, convert(weight)).first;
    for (const auto& [bundle, count] : *counts) {
      if (bundle < bundles) by_bundle[bundle] = count;
    }
  }
  const Number& limit = convert(most);
  std::vector<bool> heavy;
  heavy.reserve(slots.size());
  for (const ProofSlot& slot : slots) {
    Number total = 0;
    for (const std::uint32_t bundle : slot) total += of_bundles[bundle];
    for (const auto& [counts, weight] : odd_sets) {
      std::int64_t count = 0;
      for (const std::uint32_t bundle : slot) count += counts[bundle];
      total += weight * ((count + 1) / 2);
    }
    heavy.push_back(total > limit);
  }
  return heavy;
}

}  // namespace

ProofList::ProofList(std::set<std::size_t> bundles, std::vector<ProofSlot> slots)
    : bundles_(std::move(bundles)), slots_(std::move(slots)) {
  std::ranges::sort(slots_);
  slots_.erase(std::unique(slots_.begin(), slots_.end()), slots_.end());
}

std::vector<bool> ProofList::above(const SlotWeights& weights, const mpz_class& most) const {
  const std::size_t bundles = bundles_.empty() ? 0 : *bundles_.rbegin() + 1;
  mpz_class all = abs(most);
  for (const auto& [bundle, weight] : weights.of_bundles) all += weight;
  for (const auto& [counts, weight] : weights.of_odd_sets) {
    all += weight;
    for (const auto& [bundle, count] : *counts) all += weight * count;
  }
  if (!all.fits_slong_p()) {
    return weigh_slots<mpz_class>(slots_, bundles, weights, most, std::identity());
  }
  return weigh_slots<std::int64_t>(slots_, bundles, weights, most,
                                   [](const mpz_class& number) { return number.get_si(); });
}

std::optional<ProofSlot> ProofList::find_above(const SlotWeights& weights,
                                               const mpz_class& most) const {
  const std::vector<bool> heavy = above(weights, most);
  const auto first = std::find(heavy.begin(), heavy.end(), true);
  if (first == heavy.end()) return std::nullopt;
  return slots_[first - heavy.begin()];
}

void ProofList::keep_from(const SlotWeights& weights, const mpz_class& least) {
  const std::vector<bool> heavy = above(weights, least - 1);
  std::vector<ProofSlot> kept;
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    if (heavy[index]) kept.push_back(std::move(slots_[index]));
  }
  slots_ = std::move(kept);
}

void ProofList::remove_with(const ProofSlot& together) {
  std::erase_if(slots_,
                [&](const ProofSlot& slot) { return std::ranges::includes(slot, together); });
}

void ProofList::add_heir(const ProofSlot& origins, std::uint32_t heir) {
  bundles_.insert(heir);
  for (std::size_t index = slots_.size(); index-- > 0;) {
    if (!std::ranges::includes(slots_[index], origins)) continue;
    ProofSlot variant;
    std::ranges::set_difference(slots_[index], origins, std::back_inserter(variant));
    variant.push_back(heir);
    slots_.push_back(std::move(variant));
  }
}

}  // namespace sinr
