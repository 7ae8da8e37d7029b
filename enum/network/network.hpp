#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "enum/network/radio.hpp"

namespace sinr {

using NodeIndex = std::uint32_t;
using LinkIndex = std::uint32_t;
using Demand = std::int64_t;
// The links that share a slot, in rising order.
using Matching = std::vector<LinkIndex>;

inline constexpr std::size_t kMaxLinks = 32'000;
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
  std::vector<Link> links;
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
  const std::vector<Link>& links() const { return spec_.links; }
  std::vector<Demand> demands() const;

  std::optional<NodeIndex> find_node(const std::string& id) const;
  std::optional<LinkIndex> find_link(const std::string& id) const;

  bool uses_sinr() const;
  // What `to` receives while `from` sends. Needs uses_sinr(), and both to be ends of links.
  double received_mw(NodeIndex from, NodeIndex to) const;

 private:
  void index_nodes();
  void index_signals();
  void index_links();
  void check_link(const Link& link) const;
  void check_conflicts() const;

  NetworkSpec spec_;
  std::unordered_map<std::string, NodeIndex> node_by_id_;
  std::unordered_map<std::string, LinkIndex> link_by_id_;
  std::vector<double> near_field_mw_;                      // by node
  std::unordered_map<std::uint64_t, double> measured_mw_;  // by pair of nodes
};

// Throws InputError when a network of so many links is beyond the limit.
void require_link_count(std::size_t links);

}  // namespace sinr
