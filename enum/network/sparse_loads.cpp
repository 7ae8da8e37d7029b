#include "enum/network/sparse_loads.hpp"

#include <algorithm>

#include "enum/base/threads.hpp"

namespace sinr {
namespace {

// Memory and the cost of a move grow with it, and the far bounds shrink.
constexpr std::size_t kNearSenders = 64;
// A slot that leaves a receiver less room than its far bound has to be added up in full.
constexpr Load kLargestUsefulFarBound = kCapacity / 8;

}  // namespace

SparseLoads::SparseLoads(const Network& network, unsigned half, unsigned threads,
                         const OverloadVisitor& on_overload)
    : radio_(network.radio()),
      far_bounds_(network.transmissions_per_channel()),
      near_on_(far_bounds_.size()),
      near_from_(far_bounds_.size()) {
  std::vector<Emitter> emitters;
  std::vector<Position> positions;
  double strongest_mw = 0;
  for (TransmissionIndex index = 0; index < far_bounds_.size(); ++index) {
    const Transmission sent = network.transmission(index);
    const Link& link = network.links()[sent.link];
    const auto [from, to] =
        half == 0 ? std::pair(link.from, link.to) : std::pair(link.to, link.from);
    positions.push_back(*network.nodes()[from].position);
    emitters.push_back({positions.back(), network.near_field_mw(from, sent.level)});
    strongest_mw = std::max(strongest_mw, emitters.back().near_field_mw);
    sending_.push_back({emitters.back(), from});
    receiving_.push_back({*network.nodes()[to].position, network.margin_mw(index, half), from});
  }
  const SpatialIndex senders(std::move(positions));
  const FarField far(radio_, std::move(emitters));
  run_on_threads(threads, [&](unsigned thread) {
    const std::size_t end = receiving_.size() * (thread + 1) / threads;
    for (TransmissionIndex on = receiving_.size() * thread / threads; on < end; ++on) {
      const double reach_m = radio_.reach_m(strongest_mw / receiving_[on].margin_mw);
      for (const std::uint32_t from : senders.within(receiving_[on].position, reach_m)) {
        if (load(from, on) > kCapacity) on_overload(on, from);
      }
      list_near_loads(on, senders, far);
    }
  });
  transpose_near_loads();
}

void SparseLoads::list_near_loads(TransmissionIndex on, const SpatialIndex& senders,
                                  const FarField& far) {
  const Receiving& victim = receiving_[on];
  const std::vector<std::uint32_t> nearest = senders.nearest(victim.position, kNearSenders);
  const double metres =
      std::sqrt(squared_distance(sending_[nearest.back()].emitter.position, victim.position));
  const Load bound = to_load(far.bound_mw(victim.position, metres), victim.margin_mw);
  if (bound > kLargestUsefulFarBound) return;
  far_bounds_[on] = bound;
  near_on_[on].reserve(nearest.size());
  for (const std::uint32_t from : nearest) {
    if (const Load near = load(from, on); near > 0) near_on_[on].push_back({from, near});
  }
}

void SparseLoads::transpose_near_loads() {
  std::vector<std::size_t> victims(near_from_.size());
  for (const std::vector<NearLoad>& heard : near_on_) {
    for (const NearLoad& near : heard) ++victims[near.other];
  }
  for (std::size_t from = 0; from < victims.size(); ++from) near_from_[from].reserve(victims[from]);
  for (TransmissionIndex on = 0; on < near_on_.size(); ++on) {
    for (const auto& [from, near] : near_on_[on]) near_from_[from].push_back({on, near});
  }
}

}  // namespace sinr
