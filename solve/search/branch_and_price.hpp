#pragma once

#include "solve/column_source.hpp"
#include "solve/search/branching.hpp"

namespace sinr {

// Decides whether some bundles fit into `target` slots. A subproblem is given up only when a
// certificate, checked by an exact search in integers, bounds it above the target.
class BranchAndPrice {
 public:
  // `hardness` is by link, and guides the branching.
  BranchAndPrice(const LoadTable& loads, Subproblem root, mpz_class target,
                 std::vector<Weight> hardness);

  // Goes on, depth first, for so many subproblems. Returns a frame that meets the target.
  std::optional<Frame> run(std::size_t subproblems, const Stop& stop);
  // Whether it is proven that there is no such frame.
  bool refuted() const { return open_.empty(); }
  // What was refuted stays so with more links, so the search need not start again.
  void add_bundle(const Bundle& bundle);

 private:
  const LoadTable* loads_;
  mpz_class target_;
  std::vector<Weight> hardness_;
  std::vector<Subproblem> open_;
};

}  // namespace sinr
