#pragma once

#include <cstdint>
#include <vector>

namespace sinr {

// The work on the fractional value.
struct FractionalWork {
  std::uint64_t columns_from_store = 0;
  std::uint64_t columns_from_search = 0;  // heuristic or exact
  std::uint64_t columns_reused = 0;       // from an earlier solve or result
  std::uint64_t store_passes = 0;
  std::uint64_t exact_searches = 0;
  std::uint64_t lp_solves = 0;
  std::uint64_t simplex_pivots = 0;
  std::uint64_t exact_bases = 0;
  // Whether a finished pass over the whole store found nothing heavier than 1 under the final
  // certificate.
  bool proven_by_store = false;
};

// What each technique did in one solve. None of it depends on the clock.
struct Statistics : FractionalWork {
  // The work on whole frames.
  std::uint64_t integer_store_passes = 0;
  std::uint64_t dives = 0;
  std::uint64_t local_search_rounds = 0;
  std::uint64_t backtracking_nodes = 0;
  std::uint64_t branch_and_price_nodes = 0;
  std::uint64_t ryan_foster_branchings = 0;
  std::uint64_t demand_splits = 0;
  std::uint64_t route_branchings = 0;  // on the packets of a link, or the slots of a rate
  std::uint64_t cuts = 0;
  std::uint64_t slot_lists = 0;   // of all the slots that reduced costs leave to a subproblem
  std::uint64_t slots_fixed = 0;  // out of such lists, by later reduced costs

  // Takes on the counts of work that was done on the side.
  void add(const Statistics& more) {
    std::vector<std::uint64_t> counts;
    for_each(more, [&](const char* /*name*/, auto count) { counts.push_back(count); });
    auto next = counts.begin();
    for_each(*this, [&](const char* /*name*/, auto& count) { count += *next++; });
  }

  // Calls visit(name, field) for each field, under its name in a result. `self` may be const.
  template <class Self, class Visit>
  static void for_each(Self& self, Visit&& visit) {
    visit("columns_from_store", self.columns_from_store);
    visit("columns_from_search", self.columns_from_search);
    visit("columns_reused", self.columns_reused);
    visit("store_passes", self.store_passes);
    visit("exact_searches", self.exact_searches);
    visit("lp_solves", self.lp_solves);
    visit("simplex_pivots", self.simplex_pivots);
    visit("exact_bases", self.exact_bases);
    visit("proven_by_store", self.proven_by_store);
    visit("integer_store_passes", self.integer_store_passes);
    visit("dives", self.dives);
    visit("local_search_rounds", self.local_search_rounds);
    visit("backtracking_nodes", self.backtracking_nodes);
    visit("branch_and_price_nodes", self.branch_and_price_nodes);
    visit("ryan_foster_branchings", self.ryan_foster_branchings);
    visit("demand_splits", self.demand_splits);
    visit("route_branchings", self.route_branchings);
    visit("cuts", self.cuts);
    visit("slot_lists", self.slot_lists);
    visit("slots_fixed", self.slots_fixed);
  }
};

}  // namespace sinr
