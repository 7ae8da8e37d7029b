#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "enum/base/index.hpp"
#include "enum/network/radio.hpp"

namespace sinr {

using NodeIndex = std::uint32_t;
using LinkIndex = Index<struct Link>;
// Those of the first channel come link by link, and each further channel repeats them. So with a
// plain radio, transmission i is link i.
using TransmissionIndex = Index<struct Transmission>;
using Demand = std::int64_t;
// The transmissions that share a slot, in rising order.
using Matching = std::vector<TransmissionIndex>;

inline constexpr std::size_t kMaxLinks = 100'000;  // the loads of 131,072 would overflow 64 bits
inline constexpr std::size_t kMaxTransmissions = kMaxLinks;  // over all channels
// For what needs the loads of all pairs in a table: measured signals, and enumeration.
inline constexpr std::size_t kMaxTabulatedTransmissions = 32'000;
inline constexpr std::size_t kMaxNodes = 100'000;
inline constexpr Demand kMaxDemand = 1'000'000'000;
inline constexpr double kMaxCoordinate = 1e12;

// In metres.
struct Position {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Position&) const = default;
};

inline double squared_distance(const Position& a, const Position& b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

struct Node {
  std::string id;
  std::optional<Position> position = std::nullopt;
  std::optional<double> power_mw = std::nullopt;  // in place of the radio's

  bool operator==(const Node&) const = default;
};

struct Link {
  std::string id;
  NodeIndex from = 0;
  NodeIndex to = 0;
  Demand demand = 1;

  bool operator==(const Link&) const = default;
};

// A link sent on one channel, at one power level and one rate.
struct Transmission {
  LinkIndex link = 0;
  unsigned channel = 0;
  unsigned level = 0;  // in Radio::power_levels_dbm, or 0
  unsigned rate = 0;   // in Radio::rates, or 0

  bool operator==(const Transmission&) const = default;
};

// What `to` was measured to receive while `from` sent.
struct Signal {
  NodeIndex from = 0;
  NodeIndex to = 0;
  double rssi_dbm = 0;

  bool operator==(const Signal&) const = default;
};

// What keeps links out of one slot, besides sharing a node.
enum class Interference {
  geometric,  // SINR, from positions and path loss
  measured,   // SINR, from measured signals; a pair that was not measured hears nothing
  conflicts,  // the listed pairs of links (the protocol model)
  none,       // nothing: every matching is feasible
};

// The unchecked parts of a network.
struct NetworkSpec {
  Radio radio;
  Interference interference = Interference::geometric;
  std::vector<Node> nodes;
  IndexedVector<LinkIndex, Link> links;
  std::vector<Signal> signals;                             // only when measured
  std::vector<std::pair<LinkIndex, LinkIndex>> conflicts;  // only with conflicts

  bool operator==(const NetworkSpec&) const = default;
};

// A valid network: ids are unique, values are plausible and each link works alone.
class Network {
 public:
  // Throws InputError, naming the node or link at fault.
  explicit Network(NetworkSpec spec);

  const NetworkSpec& spec() const { return spec_; }
  const Radio& radio() const { return spec_.radio; }
  const std::vector<Node>& nodes() const { return spec_.nodes; }
  const IndexedVector<LinkIndex, Link>& links() const { return spec_.links; }
  std::vector<Demand> demands() const;

  std::optional<NodeIndex> find_node(const std::string& id) const;
  std::optional<LinkIndex> find_link(const std::string& id) const;

  // Every way to send each link that works alone, over all channels.
  std::size_t transmission_count() const { return first_channel_.size() * radio().channels; }
  std::size_t transmissions_per_channel() const { return first_channel_.size(); }
  Transmission transmission(TransmissionIndex index) const;
  std::optional<TransmissionIndex> find_transmission(const Transmission& wanted) const;
  LinkIndex link_of(TransmissionIndex index) const { return transmission(index).link; }
  std::vector<LinkIndex> links_of(std::span<const TransmissionIndex> matching) const;
  std::int64_t packets_of(TransmissionIndex index) const;

  bool uses_sinr() const;
  // What `to` receives while `from` sends at its top level, or at the given one. Needs
  // uses_sinr(), and with geometric interference both positions.
  double received_mw(NodeIndex from, NodeIndex to) const;
  double received_mw(NodeIndex from, NodeIndex to, unsigned level) const;
  // What arrives of that at the reference distance, with geometric interference.
  double near_field_mw(NodeIndex from, unsigned level) const {
    return near_field_mw_[radio().power_levels_dbm.empty() ? from : level];
  }
  // The interference that a transmission can bear: its data in half 0, and its answer in half 1.
  double margin_mw(TransmissionIndex index, unsigned half) const;
  // The SINR that a rate needs, as a ratio.
  double beta_of(unsigned rate) const;
  // How many power levels, from the lowest, a node may use, and a link between these nodes.
  unsigned levels_of(NodeIndex node) const;
  unsigned levels_of(NodeIndex from, NodeIndex to) const;
  // Whether a link between these nodes could be sent at all, its answer included.
  bool can_link(NodeIndex from, NodeIndex to) const;
  // Why a link cannot be sent: an end whose power is below every level or, if there is none, the
  // signal that is too weak at the best level.
  struct FailingSignal {
    double milliwatts;
    bool is_answer;
  };
  std::optional<NodeIndex> end_without_level(const Link& link) const;
  FailingSignal failing_signal(const Link& link) const;

 private:
  static std::uint64_t pair_key(NodeIndex from, NodeIndex to) {
    return std::uint64_t{from} << 32 | to;
  }
  bool works_alone(NodeIndex from, NodeIndex to, unsigned level, unsigned rate) const;
  void check_radio() const;
  void index_transmissions();
  [[noreturn]] void refuse_link(const Link& link) const;
  void index_nodes();
  void index_signals();
  void index_links();
  void check_link(const Link& link) const;
  void check_conflicts() const;

  NetworkSpec spec_;
  std::unordered_map<std::string, NodeIndex> node_by_id_;
  std::unordered_map<std::string, LinkIndex> link_by_id_;
  std::vector<Transmission> first_channel_;
  std::vector<double> near_field_mw_;                      // by node without levels, else by level
  std::vector<double> share_of_top_;                       // by level
  std::unordered_map<std::uint64_t, double> measured_mw_;  // by pair of nodes
};

// Throws InputError when a network of so many links is beyond the limit.
void require_link_count(std::size_t links);

}  // namespace sinr
