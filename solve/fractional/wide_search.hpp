#pragma once

#include <atomic>

#include "solve/fractional/bounds.hpp"
#include "solve/fractional/region_search.hpp"

namespace sinr {

// Bounds for a network that is so wide that its matchings have many members. The simplex then
// crawls, and no exact search over all links ends. Frames come from a proximal LP of all links, and
// certificates from regions of it. Where even that LP is too large, regions are sought round the
// heaviest cliques, and frames are left to the slot search.
class WideSearch {
 public:
  // `work` is what the core's LP has had without an end.
  static bool suits(const Instance& instance, const Frame& best, double work);

  // The instance must outlive it.
  WideSearch(const Instance& instance, const Frame& best);

  // Null for a large network.
  const ProximalLp* whole() const { return whole_ ? &*whole_ : nullptr; }
  // Whether that LP has yet to show where the bottleneck is.
  bool warming_up() const { return whole_ && !regions_; }
  // That LP, if only the simplex can add to what it knows; else null.
  const ProximalLp* nearly_optimal(const Bounds& bounds) const;
  // Whether raise_bound() has nothing left to try.
  bool exhausted() const;
  // Whether raise_bound() has better use for a second thread than improve_frame().
  bool needs_all_threads() const { return frames_calm_ && regions_ && regions_->has_dear_proofs(); }

  void begin_turn();
  // Within a turn, these two may run side by side. The first needs whole().
  std::optional<Frame> improve_frame(const std::atomic<bool>& needless, Budget& budget);
  // One step. Returns a certificate, by service, only if it proves more than `to_beat`.
  std::optional<Certificate> raise_bound(const mpq_class& to_beat, unsigned threads,
                                         Budget& budget);

 private:
  void scout(Budget& budget);
  std::optional<Certificate> solve_exactly(const ProximalLp& region, const mpq_class& to_beat,
                                           Budget& budget) const;

  const Instance* instance_;
  std::optional<ProximalLp> whole_;
  double last_heaviest_ = 2;  // of the columns that the last round found for it
  // Whether its frames gain so little that they may wait for a proof of any length.
  bool frames_calm_ = false;
  std::optional<RegionSearch> regions_;
  // For a large network:
  Frame first_frame_;
  std::vector<Demand> unscouted_;    // the demands, but none near a clique that was looked at
  std::vector<ProximalLp> scouted_;  // the LPs round those cliques, until they are taken up
  std::size_t scouts_left_;
};

}  // namespace sinr
