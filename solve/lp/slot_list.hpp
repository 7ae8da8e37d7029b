#pragma once

#include <functional>

#include "solve/lp/pricers.hpp"

namespace sinr {

// What a column gives rise to when the bundles change.
using Variants = std::function<std::vector<Bundles>(std::span<const BundleIndex>)>;

// The weights of the bundles and then of the odd sets, as a SlotList is asked about them.
Certificate with_odd_sets(const Duals& duals);

// Reduced-cost fixing, in integers. Under proven duals no slot weighs over 1, so where the bound is
// just below the target, no slot of a frame that meets it can weigh much less. This holds all that
// are left, and pricing becomes a scan (for routing, Baldacci, Christofides and Mingozzi, 2008).
// Demands must be fixed, and each service must have one way.
class SlotList {
 public:
  // What each slot of a frame of at most `target` slots weighs, at least.
  static mpz_class least_weight(const Master& master, const Duals& proven, const mpz_class& target);
  // Absent if the search takes more steps. Each row with a demand needs a weight, and no other.
  static std::optional<SlotList> of(const BundleTable& table, const Duals& proven, Weight least,
                                    std::size_t most_steps, Budget& budget);

  std::size_t size() const { return slots_.size(); }
  // The weights of a request are those of with_odd_sets(). Adds heavy columns to the master, and
  // always gives a certificate.
  Priced price(Master& master, const PricingRequest& request) const;
  // Bans the master's columns that weigh less too.
  SlotList narrowed(Master& master, const Duals& proven, Weight least) const;
  // With the variants, and without what breaks the table's rules or serves a row with no demand.
  SlotList restated(const BundleTable& table, const Master& master, const Variants& variants) const;

 private:
  ColumnPool slots_;
};

// Whether a slot of just these bundles can be part of a frame that serves each exactly.
bool is_admissible(std::span<const BundleIndex> rows, const BundleTable& table,
                   const Master& master);

}  // namespace sinr
