#include "solve/pricing/annealed_pricing.hpp"

#include <cmath>
#include <limits>

#include "solve/base/tuning.hpp"

namespace sinr {

AnnealedPricing::AnnealedPricing(const BundleTable& table, std::span<const Weight> weights,
                                 Weight unit, std::minstd_rand& random)
    : table_(&table),
      random_(&random),
      unit_(unit),
      ranked_(table.leaders_of(weights)),
      ranks_(table.parts().size()),
      support_(words_for(ranks_.size())),
      slot_(table.parts()),
      eviction_(table.parts()),
      open_by_rank_(words_for(ranked_.size())) {
  for (Part part = 0; part < ranks_.size(); ++part) weights_.push_back(weights[table.owner(part)]);
  std::ranges::stable_sort(ranked_, std::greater(), [&](Part part) { return weights_[part]; });
  for (std::size_t rank = 0; rank < ranked_.size(); ++rank) {
    const Part part = ranked_[rank];
    ranks_[part] = rank;
    set_bit(support_, part);
    const double share = static_cast<double>(weights_[part]) / static_cast<double>(unit);
    const double draws = 1 + kTuning.draws_of_a_whole_weight * std::sqrt(share);
    draws_.insert(draws_.end(), static_cast<std::size_t>(draws), part);
  }
}

Column AnnealedPricing::improve(const Column& start, std::size_t moves) {
  if (draws_.empty()) return {};
  const auto chance = [&] { return static_cast<double>((*random_)() % 1000 + 1) / 1000; };
  Slot present(table_->parts());
  for (const BundleIndex row : start.rows) {
    if (table_->try_add(present, row, start) && weights_[present.members().back()] == 0) {
      present.remove(present.members().back());
    }
  }
  Weight present_weight = weight_of(present.members(), weights_);
  Slot best(table_->parts());
  Weight best_weight = 0;
  // No one temperature suits all scales of weight.
  const double first = kTuning.highest_temperature * static_cast<double>(unit_) * chance();
  const double temperature_a_move = first * chance() / static_cast<double>(moves);
  for (std::size_t left = moves; left > 0; --left) {
    const Part drawn = draws_[(*random_)() % draws_.size()];
    if (std::ranges::find(present.members(), drawn) != present.members().end()) continue;
    slot_ = present;
    force_in(drawn);
    fill();
    const Weight weight = weight_of(slot_.members(), weights_);
    if (weight > best_weight) {
      best = slot_;
      best_weight = weight;
    }
    const double temperature = temperature_a_move * static_cast<double>(left);
    if (static_cast<double>(weight - present_weight) < temperature * std::log(chance())) continue;
    std::swap(present, slot_);
    present_weight = weight;
  }
  return table_->column_in(best);
}

void AnnealedPricing::force_in(Part part) {
  eviction_.plan(slot_, part, weights_, std::numeric_limits<Weight>::max());
  for (const Part evicted : eviction_.leaving()) slot_.remove(evicted);
  slot_.add(part);
  looks_ += 100 + slot_.members().size() * (10 + support_.size());
}

void AnnealedPricing::fill() {
  const auto close_rivals = [&](Part member) {
    const std::span<const Word> conflicts = table_->conflicts(member);
    for (std::size_t word = 0; word < open_.size(); ++word) open_[word] &= ~conflicts[word];
  };
  open_ = support_;
  for (const Part member : slot_.members()) close_rivals(member);
  std::ranges::fill(open_by_rank_, 0);
  for_each_bit(open_, [&](std::size_t part) { set_bit(open_by_rank_, ranks_[part]); });
  for_each_bit(open_by_rank_, [&](std::size_t rank) {
    const Part part = ranked_[rank];
    if (!has_bit(open_, part)) return;
    looks_ += 4 + slot_.members().size();
    if (!slot_.bears(part) || (*random_)() % kTuning.fills_per_skip == 0) return;
    slot_.add(part);
    close_rivals(part);
  });
}

}  // namespace sinr
