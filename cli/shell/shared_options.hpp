#pragma once

#include <optional>
#include <string>

#include "cli/shell/options.hpp"
#include "enum/base/shard.hpp"
#include "enum/base/stop.hpp"
#include "enum/network/generator.hpp"

namespace sinr {

// --direction, whose default is the value that `direction` has now.
void declare_direction(Options& options, Direction& direction);

// --shard I/N.
void declare_shard(Options& options, Shard& shard);

// --time-limit, in seconds above 0.
void declare_time_limit(Options& options, std::optional<double>& seconds, std::string help);
// Stops on Ctrl-C, or after the limit if there is one.
Stop stop_after(std::optional<double> seconds);

}  // namespace sinr
