#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lib/results/settings.hpp"

namespace sinr {

// What the network's own description says about its links. It repeats the formula and the rounding
// of docs/limits.md on purpose: a check that shared the solver's code would share its mistakes.
// Slots and certificates are both judged by this one rule, so no two optima can be confirmed.
class Physics {
 public:
  // The interference that a receiver can bear, of which each interferer takes a whole share.
  static constexpr std::int64_t kWholeMargin = std::int64_t{1} << 46;

  // Why a slot does not work, and which of its members lose their packets by that.
  struct Failure {
    std::string cause;
    std::vector<std::size_t> members;
  };

  // The network must outlive this.
  explicit Physics(const Network& network);

  const Network& network() const { return network_; }
  // The data (half 0) and the answers (half 1) that need an SINR. 0 in a network without signals.
  unsigned halves() const { return halves_; }
  std::int64_t packets(const Transmission& sent) const;
  // Each level and rate at which the link works alone, on the first channel.
  std::vector<Transmission> ways_to_send(LinkIndex link) const;

  // What arrives from `sent` at the end of `at` that listens in this half.
  double heard_mw(const Transmission& sent, const Transmission& at, unsigned half) const;
  // Negative if the signal is too weak even alone.
  double margin_mw(const Transmission& at, unsigned half) const;
  // Of kWholeMargin, rounded down. One more than that stands for any excess.
  static std::int64_t share(double interference_mw, double margin_mw);

  std::optional<NodeIndex> shared_node(LinkIndex a, LinkIndex b) const;
  bool listed_as_conflict(LinkIndex a, LinkIndex b) const;

  // The first `most` failures of a slot, naming links, interferers and decibels.
  std::vector<Failure> failures(std::span<const Transmission> slot, std::size_t most) const;
  bool feasible(std::span<const Transmission> slot) const { return failures(slot, 1).empty(); }

  // Such as `link "7" (a -> b)`, and `"7" (channel 1, 5 dBm)`.
  std::string link_text(LinkIndex link) const;
  std::string transmission_text(const Transmission& sent) const;

 private:
  NodeIndex sender(const Transmission& sent, unsigned half) const;
  double sent_mw(const Transmission& sent, unsigned half) const;
  // These two are in large_slots.cpp. Whether any two members share a node or are listed to
  // conflict.
  bool has_clash(std::span<const Transmission> slot) const;
  // By member, whether it surely has its SINR in each half. False says nothing.
  std::vector<bool> plainly_heard(std::span<const Transmission> slot) const;
  double needed_sinr(const Transmission& at, unsigned half) const;
  std::optional<std::string> pair_fault(const Transmission& a, const Transmission& b) const;
  std::optional<std::string> power_fault(const Transmission& sent) const;
  std::optional<std::string> sinr_fault(std::span<const Transmission> slot, const Transmission& at,
                                        unsigned half) const;

  const Network& network_;
  unsigned halves_;
  double reference_gain_;
  std::vector<double> levels_mw_;
  std::map<std::pair<NodeIndex, NodeIndex>, double> measured_mw_;
  IndexedVector<LinkIndex, std::vector<LinkIndex>> conflicts_;  // sorted
};

}  // namespace sinr
