#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "enum/base/stop.hpp"
#include "enum/network/load_table.hpp"
#include "solve/column_source.hpp"
#include "solve/result.hpp"

namespace sinr {

struct SolveProgress {
  std::string_view stage;
  double lower_bound = 0;
  double upper_bound = 0;
};

struct SolveOptions {
  bool fractional_only = false;
  std::optional<std::int64_t> repeats = std::nullopt;
  std::optional<std::int64_t> max_slots = std::nullopt;
  unsigned threads = 1;
  Stop stop = {};
  // Called on the solving thread whenever a bound moves.
  std::function<void(const SolveProgress&)> on_progress = {};
  // Whether to spend some time on finding an optimal frame with fewer repeats.
  bool reduce_repeats = true;
};

// Solves one network, for any number of demand vectors, each from the columns of those before.
// A solver stays on the thread that made it, as GLPK demands.
class Solver {
 public:
  // Both must outlive the solver. Without a source, it prices by a direct search. With one, the
  // certificate is proven against the source too, and if that gives no bound, all bounds are 0.
  explicit Solver(const LoadTable& loads, ColumnSource* source = nullptr);
  ~Solver();

  // Feasible matchings that the master LP is to hold from the start.
  void load_columns(std::vector<Matching> matchings);
  // When it is stopped, the result still holds valid schedules and bounds.
  Result solve(std::span<const Demand> demands, const SolveOptions& options);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// About the most memory, in bytes, that Solver::load_columns() and the solve after it take for so
// many matchings, which have so many members in all.
std::uint64_t bytes_to_load(std::uint64_t matchings, std::uint64_t members);

}  // namespace sinr
