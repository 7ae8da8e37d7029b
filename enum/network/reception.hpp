#pragma once

#include <optional>
#include <span>
#include <vector>

#include "enum/network/network.hpp"

namespace sinr {

// How a link fares in a slot. These figures are for people to read: LoadTable decides what fits.
struct Reception {
  double signal_mw = 0;
  double sinr_db = 0;
  double margin_db = 0;  // over the SINR that it needs
  std::optional<LinkIndex> worst_interferer;
  double worst_interference_mw = 0;
};

// For each of `links`, while all of them send. Needs network.uses_sinr().
std::vector<Reception> receptions(const Network& network, std::span<const LinkIndex> links);

}  // namespace sinr
