#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "enum/network/far_field.hpp"
#include "enum/network/load.hpp"
#include "enum/network/spatial_index.hpp"

namespace sinr {

// The load between a transmission and one that is near it.
struct NearLoad {
  TransmissionIndex other;
  Load load;
};

// The loads of one half of the slot on one channel, for a geometric network that is too large for a
// table of all pairs. It keeps the loads of each receiver's nearest senders, and a bound on the sum
// of all others. Any single load is computed on demand, to the same bit as in a full table.
class SparseLoads {
 public:
  // Called with a transmission, and one that overloads it alone. Calls for different victims may
  // come at once.
  using OverloadVisitor = std::function<void(TransmissionIndex victim, TransmissionIndex sender)>;

  SparseLoads(const Network& network, unsigned half, unsigned threads,
              const OverloadVisitor& on_overload);

  Load load(TransmissionIndex from, TransmissionIndex on) const {
    const Sending& sender = sending_[from];
    const Receiving& victim = receiving_[on];
    if (sender.node == victim.sender) return 0;
    const double squared = squared_distance(sender.emitter.position, victim.position);
    return to_load(sender.emitter.near_field_mw / radio_.path_loss(squared), victim.margin_mw);
  }

  // At least what all that are not near it put on it together. Absent where that is so much of its
  // margin that the bound would seldom decide; then none counts as near it.
  std::optional<Load> far_bound(TransmissionIndex on) const { return far_bounds_[on]; }
  // The senders that are near its receiver.
  std::span<const NearLoad> near_on(TransmissionIndex on) const { return near_on_[on]; }
  // The transmissions that have it among those.
  std::span<const NearLoad> near_from(TransmissionIndex from) const { return near_from_[from]; }

 private:
  struct Sending {
    Emitter emitter;
    NodeIndex node;
  };
  struct Receiving {
    Position position;
    double margin_mw;
    NodeIndex sender;
  };

  void list_near_loads(TransmissionIndex on, const SpatialIndex& senders, const FarField& far);
  void transpose_near_loads();

  Radio radio_;
  // All by transmission.
  std::vector<Sending> sending_;
  std::vector<Receiving> receiving_;
  std::vector<std::optional<Load>> far_bounds_;
  std::vector<std::vector<NearLoad>> near_on_;
  std::vector<std::vector<NearLoad>> near_from_;
};

}  // namespace sinr
