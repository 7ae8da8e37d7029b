#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "lib/results/reception.hpp"

namespace sinr {

// Links that are to share a slot, as a user names them. Each list of settings is empty, or has one
// value for all the links, or one for each. Channels and levels that are left open are searched
// for, and an open rate is the lowest.
struct SlotQuestion {
  std::vector<std::string> links;  // ids, or lists of them with commas
  std::vector<double> channels = {};
  std::vector<double> power_dbm = {};
  std::vector<double> packets = {};
};

struct Explanation {
  Network network;                              // of the named links alone, in their order
  std::optional<bool> feasible = std::nullopt;  // unknown if the search for settings gave up
  std::vector<Transmission> slot = {};          // settings that work, or else a best attempt
  std::vector<Reception> heard = {};
  std::vector<Reception> answers = {};
  std::vector<std::string> reasons = {};
};

// Throws InputError for a link or a setting that the network lacks.
Explanation explain_slot(const Network& network, const SlotQuestion& question);

std::vector<std::string> explanation_lines(const Explanation& explanation);
nlohmann::ordered_json explanation_json(const Explanation& explanation);

}  // namespace sinr
