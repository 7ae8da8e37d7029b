#pragma once

#include "solve/fractional/proximal_lp.hpp"
#include "solve/lp/certificate.hpp"
#include "solve/pricing/heavy_search.hpp"

namespace sinr {

// Lower bounds from a region round the bottleneck. The LP of any set of links bounds the whole, and
// the exact search that proves it takes about twice as long with every fifteen links. So it first
// strips the links of an LP that are worth least, and then takes them back a few at a time.
class RegionSearch {
 public:
  // The instance is that of the LP, and must outlive the search.
  RegionSearch(const Instance& instance, const ProximalLp& whole);

  // What a step may take. Unless it is patient, a search that overruns the budget by far is given
  // up, and tried again in the next step.
  struct Leave {
    unsigned threads = 1;
    bool patient = true;
  };

  // One step. Returns a certificate, by service, only if it proves more than `to_beat`.
  std::optional<Certificate> advance(double to_beat, Leave leave, Budget& budget);
  // Whether no growth is left that would gain.
  bool exhausted() const { return exhausted_; }
  // Whether its exact searches are long enough to share between threads.
  bool has_dear_proofs() const;
  const ProximalLp& region() const { return region_; }

 private:
  void shrink(Budget& budget);
  void grow(std::size_t links);
  void converge(Budget& budget);
  PricingRequest request() const;
  HeavySearchResult search(const PricingRequest& asked, double haste, Budget& budget);
  void look_for_rare_columns(Budget& budget);
  std::optional<Certificate> prove(Budget& budget);

  const Instance* instance_;
  ProximalLp region_;
  std::vector<ServiceIndex> stripped_;  // the last is worth most
  std::vector<Weight> weights_;         // by row of the region, for its next search
  Leave leave_;                         // of the present step
  bool shrinking_ = true;
  bool exhausted_ = false;
  double proof_units_ = 0;  // of the last exact search
  double last_loss_ = 0;    // the share of its weights that the last proof gave up
  std::minstd_rand random_;
};

}  // namespace sinr
