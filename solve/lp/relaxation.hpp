#pragma once

#include <random>

#include "solve/lp/master.hpp"
#include "solve/pricing/bundle_table.hpp"

namespace sinr {

// The LP over some bundles, solved by column generation. Columns, covers and certificates are in
// terms of bundles.
class Relaxation {
 public:
  explicit Relaxation(const LoadTable& loads) : loads_(&loads), table_(loads, {}) {}

  const std::vector<Bundle>& bundles() const { return bundles_; }
  const Master& master() const { return master_; }

  void add_bundles(std::span<const Bundle> bundles);
  void set_demand(BundleIndex bundle, Demand demand);
  // Adds a column of those bundles that fit, taken in the order given, and any others that do.
  bool add_column(std::span<const BundleIndex> bundles);
  // Adds a feasible matching as it is.
  void load_column(const Matching& bundles) { master_.add_column(bundles); }

  // Adds columns until the value is down to `floor`, or neither the heuristic nor an exact search
  // of `most_steps` finds one. If that search ends, the certificate is within a hair of the value.
  std::optional<Certificate> converge(double floor, std::size_t most_steps, const Stop& stop);
  // After converge(): a frame that serves each bundle at least its demand. Absent on a stop.
  std::optional<Frame> cover(const Stop& stop) { return master_.exact_cover(stop); }
  // After converge(): the certificate of the exact optimum. Absent on a stop, or if new columns
  // lowered the value, so that it pays to converge again. The source, if any, is asked when the
  // direct search proves slow.
  std::optional<Certificate> prove(ColumnSource* source, const Stop& stop);

  Frame in_links(const Frame& of_bundles) const;

 private:
  std::vector<Weight> dual_weights() const;
  bool price_heuristically(std::span<const Weight> duals, const Stop& stop);
  std::size_t add_tabu_columns(std::span<const Weight> guide, std::span<const Weight> duals,
                               std::size_t moves, const Stop& stop);
  Matching grown(std::span<const BundleIndex> bundles);
  bool add_columns(const std::vector<Matching>& columns);

  const LoadTable* loads_;
  std::vector<Bundle> bundles_;
  BundleTable table_;
  Master master_;
  std::vector<Weight> smoothed_;  // a running mean of the duals
  std::minstd_rand random_;
};

}  // namespace sinr
