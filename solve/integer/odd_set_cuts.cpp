#include "solve/integer/odd_set_cuts.hpp"

#include <algorithm>
#include <map>

#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

// Grows a set a row at a time, by the one that leaves the fewest slots odd.
class OddSetSearch {
 public:
  OddSetSearch(const Master& master, std::size_t rows)
      : master_(master), columns_of_(rows), first_cost_(rows) {
    for (std::size_t index = 0; index < master.column_count(); ++index) {
      if (master.slots(index) < 1e-7) continue;
      for (const BundleIndex row : master.column(index).rows) {
        columns_of_[row].push_back(index);
        first_cost_[row] += 2 * master.slots(index);  // as odd slots, and as surplus
      }
    }
    for (BundleIndex row = 0; row < rows; ++row) {
      first_cost_[row] -= static_cast<double>(master.demand(row));
      if (master.demand(row) > 0 && columns_of_[row].size() > 1) shared_.push_back(row);
    }
  }

  // By how many slots each is violated.
  std::map<Bundles, double> run() {
    for (const BundleIndex start : shared_) grow_from(start);
    return std::move(found_);
  }

 private:
  void grow_from(BundleIndex next) {
    std::vector<double> cost = first_cost_;
    std::vector<bool> is_odd(master_.column_count());
    Bundles set;
    Demand demand = 0;
    double odd_slots = 0;
    while (set.size() < std::min(kTuning.largest_odd_set, shared_.size())) {
      set.insert(std::ranges::upper_bound(set, next), next);
      demand += master_.demand(next);
      odd_slots += std::exchange(cost[next], std::numeric_limits<double>::infinity());
      const double violation = (1 - odd_slots) / 2;
      if (demand % 2 == 1 && violation >= kTuning.least_odd_violation) found_[set] = violation;
      for (const std::size_t index : columns_of_[next]) {
        is_odd[index] = !is_odd[index];
        const double change = (is_odd[index] ? -2 : 2) * master_.slots(index);
        for (const BundleIndex row : master_.column(index).rows) cost[row] += change;
      }
      next = std::ranges::min(shared_, {}, [&](BundleIndex row) { return cost[row]; });
    }
  }

  const Master& master_;
  std::vector<std::vector<std::size_t>> columns_of_;  // by row: those in use
  std::vector<double> first_cost_;                    // by row: what it adds to an empty set
  Bundles shared_;                                    // the rows that several columns serve
  std::map<Bundles, double> found_;
};

}  // namespace

std::vector<Bundles> violated_odd_sets(const Master& master, std::size_t rows, std::size_t most) {
  const std::map<Bundles, double> found = OddSetSearch(master, rows).run();
  std::vector<std::pair<Bundles, double>> ranked(found.begin(), found.end());
  std::ranges::stable_sort(ranked, std::greater(), &std::pair<Bundles, double>::second);
  std::vector<Bundles> sets;
  std::vector<std::size_t> uses(rows);
  for (auto& [set, violation] : ranked) {
    std::size_t used = 0;
    for (const BundleIndex row : set) used += uses[row];
    if (sets.size() == most || used >= set.size()) continue;
    for (const BundleIndex row : set) ++uses[row];
    sets.push_back(std::move(set));
  }
  return sets;
}

}  // namespace sinr
