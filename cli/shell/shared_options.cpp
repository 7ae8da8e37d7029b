#include "cli/shell/shared_options.hpp"

#include <algorithm>

#include "cli/shell/terminal.hpp"
#include "enum/base/error.hpp"

namespace sinr {

void declare_direction(Options& options, Direction& direction) {
  const auto take = [&direction](const std::string& value) {
    const std::vector<std::string> names = direction_names();
    const auto found = std::find(names.begin(), names.end(), value);
    if (found == names.end()) throw InputError("\"{}\" is not one of one, mixed, both", value);
    direction = static_cast<Direction>(found - names.begin());
  };
  options.add({"--direction", "one|mixed|both",
               fmt::format("Links of a pair in range: one at random, one or two, or both "
                           "(default: {})",
                           direction_name(direction)),
               Option::Values::one, take, direction_names()});
}

void declare_shard(Options& options, Shard& shard) {
  const auto take = [&shard](const std::string& value) { shard = parse_shard(value); };
  options.add(
      {"--shard", "I/N", "Do only share I of N; I counts from 0", Option::Values::one, take});
}

void declare_time_limit(Options& options, std::optional<double>& seconds, std::string help) {
  options.add({"--time-limit", "SECONDS", std::move(help), Option::Values::one,
               [&seconds](const std::string& value) {
                 seconds = parse_number(value);
                 if (*seconds <= 0) throw InputError("the limit must be above 0 seconds");
               }});
}

Stop stop_after(std::optional<double> seconds) {
  const Stop stop = stop_on_interrupt();
  return seconds ? stop.within(*seconds) : stop;
}

}  // namespace sinr
