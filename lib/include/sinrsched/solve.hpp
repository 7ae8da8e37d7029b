// The shortest frames that serve each link its demand, and the proof that they are.
#pragma once

#include <cstdint>
#include <optional>
#include <sinrsched/matchings.hpp>
#include <sinrsched/network.hpp>
#include <string>
#include <vector>

namespace sinrsched {

// A rational number, which may well exceed 64 bits.
struct Number {
  std::string exact;  // "81/2", or "20" when whole
  double approximate = 0;
};

struct ScheduleEntry {
  std::vector<LinkIndex> links;  // in rising order
  Number slots;
};

// A frame of `slots` slots that serves each link exactly `repeats` times its demand.
struct Solution {
  bool optimal = false;  // value equals lower_bound
  Number value;          // slots over repeats
  Number lower_bound;
  Number slots;
  Number repeats;
  std::vector<ScheduleEntry> schedule;
};

struct Result {
  Solution fractional;
  std::optional<Solution> integer;  // of one repeat
  // A weight for each link, such that no feasible matching weighs more than 1. Weight times demand
  // adds up to fractional.lower_bound.
  std::vector<Number> certificate;
};

struct SolveOptions {
  // One for each link, from 0 to a billion. Empty means those of the network.
  std::vector<std::int64_t> demands = {};
  bool fractional_only = false;
  Limits limits = {};
};

// A solve that is stopped still gives valid schedules and bounds. Threads may solve at once.
SINRSCHED_API Result solve(const Network& network, const SolveOptions& options = {});
// Throws InputError for a store that is not complete.
SINRSCHED_API Result solve(const Store& store, const SolveOptions& options = {});

}  // namespace sinrsched
