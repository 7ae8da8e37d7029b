// How many matchings a network has, and what their store would cost, without counting them.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string_view>

#include "enum/search/matchings.hpp"

namespace sinr {

struct SizeEstimate {
  std::size_t links = 0;
  bool maximal = false;
  double matchings = 0;
  bool exact = false;
  double low = 0;
  std::optional<double> high;  // absent if there are far too many to tell
  double bytes = 0;
  double seconds = 0;  // to enumerate them, with the options' threads
};

// Takes under a second.
SizeEstimate estimate_size(const LoadTable& loads, const CountOptions& options);
nlohmann::ordered_json size_estimate_json(const SizeEstimate& size);

// A glance, for the progress of a count. Unless `forced`, it throws InputError for a count that
// would never finish, and calls the network `name` and what is counted `kind`.
double expected_matchings(const LoadTable& loads, bool maximal, std::string_view name,
                          std::string_view kind, bool forced);

}  // namespace sinr
