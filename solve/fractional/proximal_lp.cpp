#include "solve/fractional/proximal_lp.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "solve/base/tuning.hpp"
#include "solve/pricing/annealed_pricing.hpp"

namespace sinr {

ProximalLp::ProximalLp(const Instance& instance, std::vector<ServiceIndex> services)
    : instance_(&instance),
      services_(std::move(services)),
      duals_(services_.size()),
      mean_duals_(services_.size()) {
  std::vector<Bundle> bundles;
  double total = 0;
  for (BundleIndex row = 0; row < services_.size(); ++row) {
    bundles.push_back({{services_[row]}});
    total += lacking_.emplace_back(demand(row));
  }
  table_ = std::make_shared<const BundleTable>(instance.services(), bundles);
  penalty_ = kTuning.proximal_penalty * static_cast<double>(services_.size()) / total;
}

ProximalLp::ProximalLp(const Instance& instance, std::vector<ServiceIndex> services,
                       const Frame& start)
    : ProximalLp(instance, std::move(services)) {
  for (const auto& [matching, slots] : start.schedule) {
    add_grown(table_->column_of(matching), mpq_class(mpq_class(slots) / start.repeats).get_d());
  }
  const double even = start.value().get_d() * penalty_ / kTuning.proximal_penalty;
  std::ranges::fill(duals_, even / static_cast<double>(services_.size()));
}

ProximalLp::ProximalLp(const ProximalLp& other, std::vector<ServiceIndex> services)
    : ProximalLp(*other.instance_, std::move(services)) {
  const auto translated = [&](const Held& held) {
    return table_->column_of(other.table_->matching_of(held.column.rows, held.column));
  };
  std::map<Bundles, Held> merged;
  for (const Held& held : other.columns_) {
    const Column column = translated(held);
    merged.try_emplace(column.rows, Held{column}).first->second.length += held.length;
  }
  for (const auto& [rows, held] : merged) add_grown(held.column, held.length);
  for (const Held& held : other.retired_) {
    Column column = translated(held);
    if (known_.insert(fingerprint(column.rows)).second) retired_.push_back({std::move(column)});
  }
  for (BundleIndex row = 0; row < services_.size(); ++row) {
    const std::optional<BundleIndex> former = other.table_->bundle_of(services_[row]);
    duals_[row] = former ? other.duals_[*former] : penalty_ * lacking_[row];
    mean_duals_[row] = former ? other.mean_duals_[*former] : 0;
  }
}

double ProximalLp::demand(BundleIndex row) const {
  return static_cast<double>(instance_->demands()[services_[row]]);
}

double ProximalLp::improve(Budget& budget) {
  sweep(kTuning.updates_in_a_round, budget);
  const std::vector<Weight> now = weights();
  AnnealedPricing pricing(*table_, now, kUnit, random_);
  Weight heaviest = 0;
  const std::size_t known = columns_.size();
  for (std::size_t start = 0; start < kTuning.annealing_starts && known > 0; ++start) {
    const Column found =
        start < kTuning.fresh_annealing_starts
            ? pricing.improve({}, kTuning.fresh_annealing_moves)
            : pricing.improve(columns_[random_() % known].column, kTuning.annealing_moves);
    const Weight weight = weight_of(found.rows, now);
    heaviest = std::max(heaviest, weight);
    if (weight > kUnit) add_column(found);
  }
  budget.charge(pricing.work() + static_cast<double>(retired_.size()) / 30);
  retire_idle_columns();
  for (BundleIndex row = 0; row < duals_.size(); ++row) {
    mean_duals_[row] += (std::max(duals_[row], 0.0) - mean_duals_[row]) / kTuning.rounds_in_a_mean;
  }
  return static_cast<double>(heaviest) / kUnit;
}

void ProximalLp::settle(Budget& budget) {
  for (std::size_t round = 0; round < kTuning.settling_rounds; ++round) {
    sweep(kTuning.updates_in_a_round, budget);
    retire_idle_columns();
  }
}

void ProximalLp::add_column(const Column& column) { add_grown(column, 0); }

// Among the rows that weigh nothing, it serves those first that have least to spare.
void ProximalLp::add_grown(const Column& column, double length) {
  Slot slot(table_->parts());
  for (const BundleIndex row : column.rows) table_->try_add(slot, row, column);
  std::vector<Word> blocked(words_for(table_->parts().size()));
  for (const BundleTable::Part member : slot.members()) {
    const std::span<const Word> conflicts = table_->conflicts(member);
    for (std::size_t word = 0; word < blocked.size(); ++word) blocked[word] |= conflicts[word];
  }
  Matching fitting;
  for (BundleTable::Part part = 0; part < table_->parts().size(); ++part) {
    if (!has_bit(blocked, part) && slot.bears(part)) fitting.push_back(part);
  }
  std::ranges::shuffle(fitting, random_);
  std::ranges::stable_sort(fitting, std::greater(), [&](BundleTable::Part part) {
    const BundleIndex row = table_->owner(part);
    return std::pair(std::max(duals_[row], 0.0), lacking_[row]);
  });
  for (const BundleTable::Part part : fitting) {
    if (slot.fits(part)) slot.add(part);
  }
  Held held{table_->column_in(slot)};
  const bool is_new = known_.insert(fingerprint(held.column.rows)).second;
  if (is_new || length > 0) set_length(columns_.emplace_back(std::move(held)), length);
}

void ProximalLp::set_length(Held& held, double length) {
  const double change = length - std::exchange(held.length, length);
  for (const BundleIndex row : held.column.rows) {
    lacking_[row] -= change;
    duals_[row] -= penalty_ * change;
  }
}

// Newton's step. As a column shrinks, a row that weighs nothing may come to weigh.
void ProximalLp::step(Held& held) {
  double excess = -1;
  double weighted = 0;
  for (const BundleIndex row : held.column.rows) {
    excess += std::max(duals_[row], 0.0);
    weighted += static_cast<double>(duals_[row] > 0);
  }
  if (excess <= 0 && held.length == 0) return;
  const double change = excess / (penalty_ * (excess > 0 ? weighted : weighted + 1));
  set_length(held, std::max(held.length + change, 0.0));
}

void ProximalLp::sweep(std::size_t updates, Budget& budget) {
  for (std::size_t update = 0; update < updates; ++update) {
    for (BundleIndex row = 0; row < duals_.size(); ++row) {
      duals_[row] = std::max(duals_[row], 0.0) + penalty_ * lacking_[row];
    }
    std::ranges::shuffle(columns_, random_);
    for (std::size_t pass = 0; pass < kTuning.passes_in_an_update; ++pass) {
      for (Held& held : columns_) step(held);
    }
  }
  std::size_t members = 0;
  for (const Held& held : columns_) members += 8 + held.column.rows.size();
  budget.charge(static_cast<double>(members * updates * kTuning.passes_in_an_update) / 500);
}

void ProximalLp::retire_idle_columns() {
  const std::vector<Weight> now = weights();
  std::erase_if(retired_, [&](const Held& held) {
    const bool heavy = weight_of(held.column.rows, now) > kUnit;
    if (heavy) columns_.push_back({held.column});
    return heavy;
  });
  for (Held& held : columns_) held.idle_rounds = held.length > 0 ? 0 : held.idle_rounds + 1;
  std::erase_if(columns_, [&](const Held& held) {
    if (held.idle_rounds > kTuning.most_idle_rounds) retired_.push_back(held);
    return held.idle_rounds > kTuning.most_idle_rounds;
  });
  const std::size_t room = kTuning.pooled_per_row * services_.size();
  if (retired_.size() <= room) return;
  std::ranges::stable_sort(retired_, std::greater(),
                           [&](const Held& held) { return weight_of(held.column.rows, now); });
  for (; retired_.size() > room / 2; retired_.pop_back()) {
    known_.erase(fingerprint(retired_.back().column.rows));
  }
}

std::vector<Weight> ProximalLp::weights() const {
  std::vector<Weight> weights;
  weights.reserve(duals_.size());
  for (const double dual : duals_) {
    weights.push_back(static_cast<Weight>(std::clamp(dual, 0.0, 2.0) * kUnit));
  }
  return weights;
}

double ProximalLp::value_of(std::span<const Weight> weights) const {
  double total = 0;
  for (BundleIndex row = 0; row < weights.size(); ++row) {
    total += static_cast<double>(weights[row]) * demand(row);
  }
  return total / kUnit;
}

Weight ProximalLp::heaviest_known(std::span<const Weight> weights) const {
  Weight heaviest = 0;
  for (const Held& held : columns_) {
    heaviest = std::max(heaviest, weight_of(held.column.rows, weights));
  }
  return heaviest;
}

Frame ProximalLp::frame(Demand repeats) const {
  Frame frame{.schedule = {}, .repeats = repeats};
  for (const auto& [column, length, idle_rounds] : columns_) {
    frame.append(table_->matching_of(column.rows, column),
                 mpz_class(std::round(length * static_cast<double>(repeats))));
  }
  return frame;
}

}  // namespace sinr
