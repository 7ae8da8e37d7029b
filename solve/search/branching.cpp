#include "solve/search/branching.hpp"

#include <algorithm>
#include <map>

namespace sinr {
namespace {

bool column_holds(const Matching& column, BundleIndex bundle) {
  return std::ranges::find(column, bundle) != column.end();
}

// Appends a bundle that takes over the links and duties of `origins`, and some of their demand.
void split_off(Subproblem& problem, const std::vector<BundleIndex>& origins, Demand demand) {
  const auto index = static_cast<BundleIndex>(problem.bundles.size());
  Bundle heir{{}, demand};
  for (const BundleIndex origin : origins) {
    Bundle& bundle = problem.bundles[origin];
    bundle.demand -= demand;
    heir.links.insert(heir.links.end(), bundle.links.begin(), bundle.links.end());
    heir.apart.insert(heir.apart.end(), bundle.apart.begin(), bundle.apart.end());
  }
  for (const BundleIndex other : heir.apart) problem.bundles[other].apart.push_back(index);
  std::ranges::sort(heir.links);
  problem.bundles.push_back(std::move(heir));
  for (std::size_t place = problem.columns.size(); place-- > 0;) {
    Matching column = problem.columns[place];
    const auto is_origin = [&](BundleIndex bundle) { return column_holds(origins, bundle); };
    if (std::erase_if(column, is_origin) < origins.size()) continue;
    column.push_back(index);
    problem.columns.push_back(std::move(column));
  }
}

}  // namespace

std::vector<Branching> open_branchings(const Frame& frame, std::span<const double> hardness) {
  struct Sharing {
    mpz_class slots;
    bool open = false;
  };
  std::map<std::pair<BundleIndex, BundleIndex>, Sharing> pairs;
  for (const auto& [bundles, slots] : frame.schedule) {
    const bool fractional = slots % frame.repeats != 0;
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
  std::vector<std::pair<double, Branching>> scored;
  for (const auto& [pair, sharing] : pairs) {
    if (!sharing.open) continue;
    const mpz_class shared = (sharing.slots + frame.repeats - 1) / frame.repeats;
    const double part = mpq_class(mpq_class(sharing.slots % frame.repeats) / frame.repeats).get_d();
    scored.emplace_back(part * (1 - part) * hardness[pair.first] * hardness[pair.second],
                        Branching{pair.first, pair.second, shared.get_si()});
  }
  std::ranges::stable_sort(scored, std::greater(), &std::pair<double, Branching>::first);
  std::vector<Branching> branchings;
  for (const auto& [score, branching] : scored) branchings.push_back(branching);
  return branchings;
}

Subproblem joined(Subproblem problem, const Branching& branching) {
  split_off(problem, {branching.first, branching.second}, branching.slots);
  return problem;
}

Subproblem separated(Subproblem problem, const Branching& branching) {
  const auto [first, second, slots] = branching;
  if (slots > 1) split_off(problem, {first}, slots - 1);
  problem.bundles[first].apart.push_back(second);
  problem.bundles[second].apart.push_back(first);
  for (std::size_t place = problem.columns.size(); place-- > 0;) {
    Matching& column = problem.columns[place];
    if (!column_holds(column, first) || !column_holds(column, second)) continue;
    Matching other = column;
    std::erase(column, first);
    std::erase(other, second);
    problem.columns.push_back(std::move(other));
  }
  return problem;
}

}  // namespace sinr
