#include "lib/verify/proof_bundles.hpp"

#include <algorithm>

#include "lib/verify/certificate_search.hpp"

namespace sinr {
namespace {

// The items of a table, by part of a bundle.
using PartItems = std::vector<std::vector<std::uint32_t>>;

std::vector<WeightedTransmission> ways_of_bundles(const ProofModel& model,
                                                  std::span<const ProofBundle> bundles,
                                                  const ProofWeights& weights,
                                                  const mpz_class& one) {
  std::vector<WeightedTransmission> items;
  for (const auto& [bundle, weight] : weights) {
    const std::vector<std::size_t>& services = bundles[bundle].services;
    for (std::uint32_t part = 0; part < services.size(); ++part) {
      for (const Transmission& way : model.services()[services[part]].ways) {
        items.push_back({way, part == 0 ? mpq_class(mpq_class(weight) / one) : mpq_class(0),
                         static_cast<std::uint32_t>(bundle), part});
      }
    }
  }
  return items;
}

void keep_apart(const PartItems& one, const PartItems& other, WeightedTransmissions& table) {
  for (const std::uint32_t a : one.front()) {
    for (const std::uint32_t b : other.front()) {
      if (a == b) continue;
      table.conflicts.join(a, b);
      table.share_a_node.join(a, b);
    }
  }
}

bool some_parts_clash(const PartItems& one, const PartItems& other, const BitRows& clashes) {
  for (const std::vector<std::uint32_t>& ways : one) {
    for (const std::vector<std::uint32_t>& other_ways : other) {
      const auto rules_all_out = [&](std::uint32_t a) {
        return std::ranges::all_of(other_ways, [&](auto b) { return has_bit(clashes[a], b); });
      };
      if (std::ranges::all_of(ways, rules_all_out)) return true;
    }
  }
  return false;
}

}  // namespace

WeightedTransmissions table_of_bundles(const ProofModel& model,
                                       std::span<const ProofBundle> bundles,
                                       const ProofWeights& weights, const mpz_class& one) {
  WeightedTransmissions table(model.physics(), ways_of_bundles(model, bundles, weights, one), {});
  std::map<std::size_t, PartItems> items_of;
  for (std::uint32_t item = 0; item < table.size(); ++item) {
    PartItems& parts = items_of[table.items[item].bundle];
    parts.resize(bundles[table.items[item].bundle].services.size());
    parts[table.items[item].part].push_back(item);
  }
  for (const WeightedTransmission& item : table.items) {
    const PartItems& parts = items_of[item.bundle];
    std::vector<std::uint32_t>& next = table.followers.emplace_back();
    if (item.part + 1 < parts.size()) next = parts[item.part + 1];
  }
  // The search's bounds look at first parts only, so these take on what the others rule out.
  const BitRows on_any_channel =
      model.physics().network().radio().channels > 1 ? table.share_a_node : table.conflicts;
  for (const auto& [bundle, parts] : items_of) {
    for (const std::size_t other : bundles[bundle].apart) {
      if (items_of.contains(other)) keep_apart(parts, items_of.at(other), table);
    }
    if (parts.size() == 1) continue;
    for (const auto& [other, other_parts] : items_of) {
      if (other != bundle && some_parts_clash(parts, other_parts, on_any_channel)) {
        keep_apart(parts, other_parts, table);
      }
    }
  }
  return table;
}

void visit_heavy_slots(const ProofModel& model, std::span<const ProofBundle> bundles,
                       const ProofWeights& weights, const mpz_class& most,
                       const SearchLimits& limits,
                       const std::function<bool(ProofSlot, const mpz_class&)>& visit) {
  const WeightedTransmissions table = table_of_bundles(model, bundles, weights, most);
  bool going = true;
  const auto weigh = [&](std::span<const ItemOnChannel> members) {
    ProofSlot slot;
    mpz_class weight = 0;
    for (const ItemOnChannel& member : members) {
      if (table.items[member.item].part > 0) continue;
      weight += weights.at(slot.emplace_back(table.items[member.item].bundle));
    }
    std::ranges::sort(slot);
    if (going && weight > most) going = visit(std::move(slot), weight);
    return going;
  };
  const OverweightQuery query{model.physics().network().radio().channels, table.allowance, weigh};
  if (!search_overweight(table, query, limits).finished && going) throw ProofStopped();
}

std::optional<ProofSlot> find_heavy_slot(const ProofModel& model,
                                         std::span<const ProofBundle> bundles,
                                         const ProofWeights& weights, const mpz_class& most,
                                         const SearchLimits& limits) {
  const auto is_plain = [&](const ProofWeights::value_type& weighted) {
    return bundles[weighted.first].services.size() == 1 && bundles[weighted.first].apart.empty();
  };
  // Several channels have quicker searches, which know no bundles.
  if (model.physics().network().radio().channels > 1 && std::ranges::all_of(weights, is_plain)) {
    const CertificateFinding finding = search_transmissions(
        model.physics(), ways_of_bundles(model, bundles, weights, most), limits);
    if (finding.stopped) throw ProofStopped();
    if (!finding.too_heavy) return std::nullopt;
  }
  std::optional<ProofSlot> found;
  visit_heavy_slots(model, bundles, weights, most, limits, [&](ProofSlot slot, const mpz_class&) {
    found = std::move(slot);
    return false;
  });
  return found;
}

}  // namespace sinr
