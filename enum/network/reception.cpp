#include "enum/network/reception.hpp"

namespace sinr {

std::vector<Reception> receptions(const Network& network, std::span<const LinkIndex> links) {
  std::vector<Reception> all;
  for (const LinkIndex index : links) {
    const Link& link = network.links()[index];
    Reception& reception = all.emplace_back();
    reception.signal_mw = network.received_mw(link.from, link.to);
    double unwanted_mw = network.radio().noise_mw;
    for (const LinkIndex other : links) {
      if (other == index) continue;
      const double heard_mw = network.received_mw(network.links()[other].from, link.to);
      unwanted_mw += heard_mw;
      if (heard_mw > reception.worst_interference_mw) {
        reception.worst_interferer = other;
        reception.worst_interference_mw = heard_mw;
      }
    }
    reception.sinr_db = to_decibels(reception.signal_mw / unwanted_mw);
    reception.margin_db = reception.sinr_db - to_decibels(network.radio().beta);
  }
  return all;
}

}  // namespace sinr
