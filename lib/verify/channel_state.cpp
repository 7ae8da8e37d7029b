#include "lib/verify/channel_state.hpp"

namespace sinr {

ChannelState::ChannelState(const WeightedTransmissions& table)
    : table_(&table),
      margins_(1, std::vector<std::int64_t>(table.receivers(), Physics::kWholeMargin)),
      conflicts_(table.conflicts) {}

void ChannelState::add(std::uint32_t item, std::span<Word> candidates) {
  const WeightedTransmissions& table = *table_;
  members_.push_back(item);
  derived_before_.push_back(derived_.size());
  if (margins_.size() == members_.size()) margins_.emplace_back(table.receivers());
  const std::vector<std::int64_t>& before = margins_[members_.size() - 1];
  std::vector<std::int64_t>& after = margins_[members_.size()];
  for (std::size_t word = 0; word < table.words; ++word) {
    candidates[word] &= ~conflicts_[item][word];
  }
  for (unsigned half = 0; half < table.halves; ++half) {
    for (const std::uint32_t member : members_) {
      const std::size_t on = table.receiver(member, half);
      after[on] = before[on] - table.load(item, on);
    }
    for_each_bit(candidates, [&](std::size_t other) {
      const std::size_t own = table.receiver(other, half);
      after[own] = before[own] - table.load(item, own);
      bool fits = after[own] >= 0;
      for (const std::uint32_t member : members_) {
        const std::size_t on = table.receiver(member, half);
        fits &= table.load(other, on) <= after[on];
      }
      if (!fits) clear_bit(candidates, other);
    });
  }
}

void ChannelState::derive_conflicts(std::span<const Word> candidates) {
  const WeightedTransmissions& table = *table_;
  const std::vector<std::int64_t>& margins = margins_[members_.size()];
  for (unsigned half = 0; half < table.halves; ++half) {
    for_each_bit(candidates, [&](std::size_t victim) {
      const std::size_t on = table.receiver(victim, half);
      for (const auto& [item, load] : table.interferers[on]) {
        if (load <= margins[on]) break;
        derive(victim, item, candidates);
      }
    });
    for (const std::uint32_t member : members_) {
      const auto& heavy = table.interferers[table.receiver(member, half)];
      const std::int64_t margin = margins[table.receiver(member, half)];
      for (auto a = heavy.begin(); a != heavy.end() && 2 * a->load > margin; ++a) {
        if (!has_bit(candidates, a->item)) continue;
        for (auto b = a + 1; b != heavy.end() && a->load + b->load > margin; ++b) {
          derive(a->item, b->item, candidates);
        }
      }
    }
  }
}

ChannelState::Room ChannelState::scarcest_room(std::span<const Word> candidates) const {
  Room scarcest{};
  double most_pressure = -1;
  for (unsigned half = 0; half < table_->halves; ++half) {
    for (const std::uint32_t member : members_) {
      const std::size_t on = table_->receiver(member, half);
      double pressure = 0;
      for_each_bit(candidates, [&](std::size_t item) {
        pressure += static_cast<double>(table_->weights[item]) *
                    static_cast<double>(table_->load(item, on));
      });
      pressure /= static_cast<double>(margins_[members_.size()][on] + 1);
      if (pressure <= most_pressure) continue;
      most_pressure = pressure;
      scarcest = {on, margins_[members_.size()][on]};
    }
  }
  return scarcest;
}

void ChannelState::remove_last() {
  for (; derived_.size() > derived_before_.back(); derived_.pop_back()) {
    conflicts_.part(derived_.back().first, derived_.back().second);
  }
  derived_before_.pop_back();
  members_.pop_back();
}

void ChannelState::derive(std::size_t a, std::size_t b, std::span<const Word> candidates) {
  if (!has_bit(candidates, b) || has_bit(conflicts_[a], b)) return;
  conflicts_.join(a, b);
  derived_.emplace_back(a, b);
}

}  // namespace sinr
