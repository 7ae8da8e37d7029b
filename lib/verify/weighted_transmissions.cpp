#include "lib/verify/weighted_transmissions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sinr {
namespace {

// Weights are clipped at 2, so that the sum of as many as a table can hold fits in 63 bits.
constexpr std::int64_t kFinestUnit = std::int64_t{1} << 46;
constexpr std::size_t kInterferersKept = 48;
constexpr std::size_t kFewestWideItems = 130;

void scale_weights(WeightedTransmissions& table, std::span<const mpq_class> shares) {
  mpz_class unit = 1;
  for (const WeightedTransmission& item : table.items) {
    unit = std::min<mpz_class>(lcm(unit, item.weight.get_den()), kFinestUnit);
  }
  // Shares may be rounded at no risk, so they refine the unit only while it stays exact.
  for (const mpq_class& share : shares) {
    if (const mpz_class finer = lcm(unit, share.get_den()); finer <= kFinestUnit) unit = finer;
  }
  const auto scaled = [&](const mpq_class& value) {
    const mpq_class units = std::min(value, mpq_class(2)) * unit;
    return mpz_class((units.get_num() + units.get_den() - 1) / units.get_den()).get_si();
  };
  table.weights.clear();
  std::int64_t step = unit.get_si();
  for (const WeightedTransmission& item : table.items) {
    table.weights.push_back(scaled(item.weight));
    step = std::gcd(step, table.weights.back());
  }
  // Every sum is a multiple of the step.
  table.allowance = unit.get_si() + step - 1;
  table.node_shares.resize(shares.size());
  std::ranges::transform(shares, table.node_shares.begin(), scaled);
}

void tabulate_loads(WeightedTransmissions& table, const Physics& physics) {
  table.loads.assign(table.size() * table.receivers(), 0);
  for (unsigned half = 0; half < table.halves; ++half) {
    std::vector<double> margins_mw;
    for (const auto& item : table.items) margins_mw.push_back(physics.margin_mw(item.sent, half));
    for (std::size_t from = 0; from < table.size(); ++from) {
      for (std::size_t on = 0; on < table.size(); ++on) {
        if (from == on) continue;
        table.loads[from * table.receivers() + table.receiver(on, half)] = Physics::share(
            physics.heard_mw(table.items[from].sent, table.items[on].sent, half), margins_mw[on]);
      }
    }
  }
}

void tabulate_conflicts(WeightedTransmissions& table, const Physics& physics) {
  table.conflicts = table.share_a_node = BitRows(table.size());
  for (std::size_t a = 0; a < table.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const LinkIndex one = table.items[a].sent.link;
      const LinkIndex other = table.items[b].sent.link;
      const bool meet = physics.shared_node(one, other).has_value();
      bool conflict = meet || physics.listed_as_conflict(one, other);
      for (unsigned half = 0; half < table.halves; ++half) {
        conflict |= std::max(table.load(a, table.receiver(b, half)),
                             table.load(b, table.receiver(a, half))) > Physics::kWholeMargin;
      }
      if (meet) table.share_a_node.join(a, b);
      if (conflict) table.conflicts.join(a, b);
    }
  }
}

bool is_wide(const WeightedTransmissions& table) {
  if (table.halves == 0 || table.size() < kFewestWideItems) return false;
  std::size_t conflicts = 0;
  for (std::size_t item = 0; item < table.size(); ++item)
    conflicts += count_bits(table.conflicts[item]);
  return 4 * conflicts < 3 * table.size() * table.size();
}

// How far two items that do not conflict leave each other alone, in 16ths. Small loads count for
// more than their share, since no clique accounts for them.
std::int64_t ease(const WeightedTransmissions& table, std::size_t a, std::size_t b) {
  const auto root = [&](std::size_t from, std::size_t on) {
    return std::cbrt(static_cast<double>(table.load(from, on)) / Physics::kWholeMargin);
  };
  return std::lround(16 * std::max(1 - root(a, b) - root(b, a), 0.0));
}

// The search branches from the end of this order. Last comes the item that leaves the least weight
// compatible with it, and so on among the rest, which keeps every subproblem light.
std::vector<WeightedTransmission> in_search_order(const WeightedTransmissions& table) {
  std::vector<std::int64_t> compatible(table.size(), 0);
  const auto credit = [&](std::size_t item, std::int64_t weight) {
    for (std::size_t other = 0; other < table.size(); ++other) {
      if (has_bit(table.conflicts[item], other)) continue;
      if (!table.wide) compatible[other] += weight;
      if (table.wide && other != item) compatible[other] += weight * ease(table, item, other) / 16;
    }
  };
  for (std::size_t item = 0; item < table.size(); ++item) credit(item, table.weights[item]);
  std::vector<std::size_t> order(table.size());
  std::iota(order.begin(), order.end(), 0);
  for (auto end = order.end(); end != order.begin(); --end) {
    const auto lighter = [&](std::size_t a, std::size_t b) {
      return compatible[a] < compatible[b];
    };
    std::iter_swap(std::min_element(order.begin(), end, lighter), end - 1);
    credit(end[-1], -table.weights[end[-1]]);
  }
  std::vector<WeightedTransmission> items;
  items.reserve(order.size());
  for (const std::size_t item : order) items.push_back(table.items[item]);
  return items;
}

std::vector<WeightedTransmissions::Interferer> heaviest_on(const WeightedTransmissions& table,
                                                           std::size_t receiver) {
  std::vector<WeightedTransmissions::Interferer> all;
  for (std::uint32_t item = 0; item < table.size(); ++item) {
    const std::int64_t load = table.load(item, receiver);
    if (load > 0 && !has_bit(table.conflicts[receiver % table.size()], item)) {
      all.push_back({item, load});
    }
  }
  std::vector<WeightedTransmissions::Interferer> heaviest(std::min(all.size(), kInterferersKept));
  std::partial_sort_copy(all.begin(), all.end(), heaviest.begin(), heaviest.end(),
                         [](const auto& a, const auto& b) { return a.load > b.load; });
  return heaviest;
}

}  // namespace

WeightedTransmissions::WeightedTransmissions(const Physics& physics,
                                             std::vector<WeightedTransmission> weighted,
                                             std::span<const mpq_class> exact_shares)
    : items(std::move(weighted)), halves(physics.halves()), words(words_for(size())) {
  const auto tabulate = [&] {
    scale_weights(*this, exact_shares);
    tabulate_loads(*this, physics);
    tabulate_conflicts(*this, physics);
  };
  tabulate();
  wide = is_wide(*this);
  items = in_search_order(*this);
  tabulate();
  for (std::size_t on = 0; on < receivers(); ++on) interferers.push_back(heaviest_on(*this, on));
  for (const WeightedTransmission& item : items) {
    const Link& link = physics.network().links()[item.sent.link];
    ends.push_back({link.from, link.to});
  }
}

mpq_class WeightedTransmissions::exact_weight(std::span<const ItemOnChannel> members) const {
  mpq_class weight = 0;
  for (const ItemOnChannel& member : members) weight += items[member.item].weight;
  return weight;
}

}  // namespace sinr
