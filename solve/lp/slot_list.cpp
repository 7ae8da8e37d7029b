#include "solve/lp/slot_list.hpp"

#include <algorithm>

#include "solve/base/tuning.hpp"
#include "solve/pricing/heavy_search.hpp"

namespace sinr {
namespace {

static_assert(kTuning.most_odd_sets <= 64);

// An odd set adds half its weight for each bundle that counts, and half again if they are odd.
class SlotScale {
 public:
  SlotScale(const Master& master, std::span<const Weight> weights)
      : of_odd_sets_(weights.last(master.odd_sets().size())) {
    for (BundleIndex row = 0; row + of_odd_sets_.size() < weights.size(); ++row) {
      Row& entry = rows_.emplace_back(Row{2 * weights[row]});
      for (std::size_t index = 0; index < of_odd_sets_.size(); ++index) {
        const std::int32_t count = master.odd_sets()[index].counts[row];
        entry.doubled += count * of_odd_sets_[index];
        if (count % 2 == 1 && of_odd_sets_[index] > 0) entry.odd_in |= Word{1} << index;
      }
    }
  }

  Weight operator()(std::span<const BundleIndex> rows) const {
    Row sum;
    for (const BundleIndex row : rows) {
      sum.doubled += rows_[row].doubled;
      sum.odd_in ^= rows_[row].odd_in;
    }
    for_each_bit({&sum.odd_in, 1}, [&](std::size_t index) { sum.doubled += of_odd_sets_[index]; });
    return sum.doubled / 2;
  }

 private:
  struct Row {
    Weight doubled = 0;
    Word odd_in = 0;
  };

  std::span<const Weight> of_odd_sets_;
  std::vector<Row> rows_;
};

bool is_exactly_heavy(std::span<const BundleIndex> rows, const Master& master,
                      const PricingRequest& request) {
  if (request.exact_weights.empty()) return true;
  const auto of_odd_sets = std::span(request.exact_weights).last(master.odd_sets().size());
  mpz_class total = 0;
  for (const BundleIndex row : rows) total += request.exact_weights[row];
  for (std::size_t index = 0; index < of_odd_sets.size(); ++index) {
    total += of_odd_sets[index] * master.odd_sets()[index].factor(rows);
  }
  return total > request.exact_threshold;
}

std::vector<Weight> in_64_bits(const Certificate& weights) {
  std::vector<Weight> small;
  for (const mpz_class& weight : weights.numerators) small.push_back(weight.get_si());
  return small;
}

}  // namespace

Certificate with_odd_sets(const Duals& duals) {
  Certificate all = duals.weights;
  all.numerators.insert(all.numerators.end(), duals.side.begin(), duals.side.end());
  return all;
}

bool is_admissible(std::span<const BundleIndex> rows, const BundleTable& table,
                   const Master& master) {
  return std::ranges::all_of(rows, [&](BundleIndex row) { return master.demand(row) > 0; }) &&
         table.keeps_apart(rows);
}

mpz_class SlotList::least_weight(const Master& master, const Duals& proven,
                                 const mpz_class& target) {
  return master.total_weight(proven) - (target - 1) * proven.weights.denominator;
}

std::optional<SlotList> SlotList::of(const BundleTable& table, const Duals& proven, Weight least,
                                     std::size_t most_steps, Budget& budget) {
  const HeavySearchResult found = list_heavy(
      table, {.weights = in_64_bits(proven.weights), .threshold = least - 1, .wanted = SIZE_MAX},
      most_steps, budget.stop());
  budget.charge(static_cast<double>(found.steps));
  if (!found.complete) return std::nullopt;
  SlotList list;
  for (const Column& slot : found.heavy) list.slots_.add(slot);
  return list;
}

Priced SlotList::price(Master& master, const PricingRequest& request) const {
  const SlotScale weigh(master, request.weights);
  std::vector<std::pair<Weight, std::size_t>> heavy;
  Weight most = 1;
  for (std::size_t index = 0; index < size(); ++index) {
    const Weight weight = weigh(slots_.rows(index));
    most = std::max(most, weight);
    if (weight > request.threshold && is_exactly_heavy(slots_.rows(index), master, request)) {
      heavy.emplace_back(weight, index);
    }
  }
  const auto of_rows =
      std::span(request.weights).first(request.weights.size() - master.odd_sets().size());
  Priced priced{.certificate = {{{of_rows.begin(), of_rows.end()}, most}},
                .none_heavy = heavy.empty()};
  // The heaviest are near copies of a few, which would only push each other out of the basis.
  std::ranges::make_heap(heavy);
  std::vector<std::size_t> uses(of_rows.size());
  for (std::size_t looks = kTuning.pooled_per_row * request.wanted;
       !heavy.empty() && priced.added < request.wanted && (looks > 0 || priced.added == 0);
       looks -= std::min<std::size_t>(looks, 1), heavy.pop_back()) {
    std::ranges::pop_heap(heavy);
    const std::span<const BundleIndex> rows = slots_.rows(heavy.back().second);
    std::size_t used = 0;
    for (const BundleIndex row : rows) used += uses[row];
    if (used >= kTuning.uses_of_a_row * rows.size()) continue;
    if (!master.add_column(slots_[heavy.back().second])) continue;
    for (const BundleIndex row : rows) ++uses[row];
    ++priced.added;
  }
  return priced;
}

SlotList SlotList::narrowed(Master& master, const Duals& proven, Weight least) const {
  const std::vector<Weight> weights = in_64_bits(with_odd_sets(proven));
  const SlotScale weigh(master, weights);
  for (std::size_t index = 0; index < master.column_count(); ++index) {
    if (!master.is_own(index) && weigh(master.column(index).rows) < least) master.ban_column(index);
  }
  SlotList list;
  for (std::size_t index = 0; index < size(); ++index) {
    if (weigh(slots_.rows(index)) >= least) list.slots_.add(slots_.rows(index));
  }
  return list;
}

SlotList SlotList::restated(const BundleTable& table, const Master& master,
                            const Variants& variants) const {
  // Few rows have lost their demand or have a rule, and only those need a closer look.
  std::vector<std::uint8_t> is_special(table.size());
  for (BundleIndex row = 0; row < table.size(); ++row) {
    is_special[row] =
        static_cast<std::uint8_t>(master.demand(row) <= 0 || !table.apart(row).empty());
  }
  SlotList list;
  const auto keep = [&](std::span<const BundleIndex> rows) {
    const bool plain = std::ranges::none_of(rows, [&](BundleIndex row) { return is_special[row]; });
    if (plain || is_admissible(rows, table, master)) list.slots_.add(rows);
  };
  for (std::size_t index = 0; index < size(); ++index) {
    keep(slots_.rows(index));
    std::ranges::for_each(variants(slots_.rows(index)), keep);
  }
  return list;
}

}  // namespace sinr
