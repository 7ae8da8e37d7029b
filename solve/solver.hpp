#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "enum/base/stop.hpp"
#include "enum/network/load_table.hpp"
#include "solve/base/column_source.hpp"
#include "solve/base/result.hpp"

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
  // Whether a long optimal frame gets a short `limited` one beside it, without `max_slots` too.
  bool short_frame = true;
  // Whether traffic is also solved on fewest-hop paths, for Result::fewest_hop_value.
  bool compare_routing = true;
  // Whether each IntegerResult gets its refutation. That changes nothing else of the result.
  bool keep_proofs = false;
};

// What a solver does with its source of stored matchings.
enum class SourceUse {
  confirm,       // searches directly, and then proves the certificate against the source too
  alone,         // takes every column of the LP, and its proof, from the source
  when_quicker,  // prices from the source or by a direct search, whichever promises to be quicker
};

// Solves one network for any number of needs, each from the basis and the columns of those before.
// A solver stays on the thread that made it, as GLPK demands.
class Solver {
 public:
  // Both must outlive the solver. Without a source, it prices by a direct search. If a source that
  // is to prove the certificate gives no bound, all bounds are 0.
  explicit Solver(const LoadTable& loads, ColumnSource* source = nullptr,
                  SourceUse use = SourceUse::confirm);
  ~Solver();

  // Feasible matchings that the master LP is to hold from the start.
  void load_columns(std::vector<Matching> matchings);
  // Makes the next solve begin at an earlier result of the same network. Nothing in it is trusted:
  // infeasible matchings are passed over, and its certificate is proven anew.
  void start_from(const Result& earlier);

  // When they are stopped, the result still holds valid schedules and bounds.
  Result solve(std::span<const Demand> demands, const SolveOptions& options);
  // Throws InputError if a flow has no path.
  Result solve(const Traffic& traffic, const SolveOptions& options);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// About the most memory, in bytes, that Solver::load_columns() and the solve after it take for so
// many matchings, which have so many members in all.
std::uint64_t bytes_to_load(std::uint64_t matchings, std::uint64_t members);

}  // namespace sinr
