#include "solve/integer/branching.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

double doubt_of(const mpz_class& value, const mpz_class& repeats) {
  const double part = mpq_class(mpq_class(value % repeats) / repeats).get_d();
  return std::sqrt(part * (1 - part));
}

Demand ceiling_of(const mpz_class& value, const mpz_class& repeats) {
  return mpz_class((value + repeats - 1) / repeats).get_si();
}

Bundles without(std::span<const BundleIndex> column, std::span<const BundleIndex> bundles) {
  Bundles rest;
  std::ranges::set_difference(column, bundles, std::back_inserter(rest));
  return rest;
}

// Adds a bundle that takes over the services and duties of `origins`, and some of their demand.
void split_off(Relaxation& relaxation, const Bundles& origins, Demand demand) {
  std::vector<Bundle> bundles = relaxation.bundles();
  const BundleIndex index = bundles.size();
  Bundle heir{{}, demand};
  for (const BundleIndex origin : origins) {
    const Bundle& bundle = bundles[origin];
    relaxation.master().set_demand(origin, relaxation.master().demand(origin) - demand);
    heir.services.insert(heir.services.end(), bundle.services.begin(), bundle.services.end());
    heir.apart.insert(heir.apart.end(), bundle.apart.begin(), bundle.apart.end());
  }
  for (const BundleIndex other : heir.apart) bundles[other].apart.push_back(index);
  std::ranges::sort(heir.services);
  bundles.push_back(std::move(heir));
  relaxation.master().pass_on_odd_sets(origins);
  relaxation.restate(std::move(bundles), [&](std::span<const BundleIndex> column) {
    std::vector<Bundles> variants;
    if (!std::ranges::includes(column, origins)) return variants;
    variants.emplace_back(without(column, origins)).push_back(index);
    return variants;
  });
}

// Only a demand that is certain can be split off. Until then the question is whether it is there.
Branching question_about(BundleIndex first, BundleIndex second, Demand least, const Cover& cover,
                         const Master& master) {
  if (least - 1 <= std::max<Demand>(master.least_need(first), 0)) return {first, second, least};
  for (std::size_t index = 0; index < master.side_size(); ++index) {
    const Demand value = ceiling_of(cover.side[index], cover.repeats);
    if (master.side_variable(index).row == first && value > master.side_state(index).lower) {
      return {.least = value, .variable = index};
    }
  }
  throw InternalError("a bundle's slots are within its need");
}

}  // namespace

std::vector<Branching> best_first(ScoredBranchings scored) {
  std::ranges::stable_sort(scored, std::greater(), &ScoredBranchings::value_type::first);
  std::vector<Branching> branchings;
  branchings.reserve(scored.size());
  for (const auto& [score, branching] : scored) branchings.push_back(branching);
  return branchings;
}

std::vector<Branching> side_branchings(const Cover& cover, const Master& master) {
  ScoredBranchings of_rows;
  ScoredBranchings others;
  for (std::size_t index = 0; index < cover.side.size(); ++index) {
    const SideVariable& variable = master.side_variable(index);
    if (variable.cost != 0 || cover.side[index] % cover.repeats == 0) continue;
    const Demand least = ceiling_of(cover.side[index], cover.repeats);
    // Rough values may stray beyond their bounds.
    if (least <= master.side_state(index).lower || least > master.side_state(index).upper) continue;
    const double weight = kTuning.least_weight + (variable.row ? master.dual(*variable.row) : 0);
    (variable.row ? of_rows : others)
        .emplace_back(doubt_of(cover.side[index], cover.repeats) * weight,
                      Branching{.least = least, .variable = index});
  }
  return best_first(std::move(of_rows.empty() ? others : of_rows));
}

std::vector<Branching> pair_branchings(const Cover& cover, const Master& master) {
  struct Sharing {
    mpz_class slots;
    bool open = false;
  };
  std::map<std::pair<BundleIndex, BundleIndex>, Sharing> pairs;
  for (const auto& [bundles, slots] : cover.schedule) {
    const bool fractional = slots % cover.repeats != 0;
    for (std::size_t second = 1; second < bundles.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        Sharing& sharing = pairs[{bundles[first], bundles[second]}];
        sharing.slots += slots;
        sharing.open |= fractional;
      }
    }
  }
  // With demands, every pair may share a whole number of slots in a frame that is not whole. Such
  // a pair scores 0, but joining it still brings the search nearer to its end.
  ScoredBranchings scored;
  for (const auto& [pair, sharing] : pairs) {
    if (!sharing.open) continue;
    const double weight = (master.dual(pair.first) + kTuning.least_weight) *
                          (master.dual(pair.second) + kTuning.least_weight);
    const Demand least = ceiling_of(sharing.slots, cover.repeats);
    scored.emplace_back(doubt_of(sharing.slots, cover.repeats) * weight,
                        question_about(pair.first, pair.second, least, cover, master));
  }
  return best_first(std::move(scored));
}

void answer_yes(Relaxation& relaxation, const Branching& branching) {
  if (branching.variable)
    return relaxation.master().raise_lower(*branching.variable, branching.least);
  split_off(relaxation, {branching.first, branching.second}, branching.least);
}

void answer_no(Relaxation& relaxation, const Branching& branching) {
  if (branching.variable) {
    return relaxation.master().reduce_upper(*branching.variable, branching.least - 1);
  }
  const Bundles pair{branching.first, branching.second};
  if (branching.least > 1) split_off(relaxation, {branching.first}, branching.least - 1);
  std::vector<Bundle> bundles = relaxation.bundles();
  bundles[branching.first].apart.push_back(branching.second);
  bundles[branching.second].apart.push_back(branching.first);
  const bool listed = relaxation.list() != nullptr;
  relaxation.restate(std::move(bundles), [&](std::span<const BundleIndex> column) {
    std::vector<Bundles> variants;
    // A list has those of the parts that can be slots already.
    if (listed || !std::ranges::includes(column, pair)) return variants;
    for (const BundleIndex& left_out : pair) variants.push_back(without(column, {&left_out, 1}));
    return variants;
  });
}

}  // namespace sinr
