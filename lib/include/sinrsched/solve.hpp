// The shortest frames that serve a network's demands or traffic, and the proof that they are.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <sinrsched/matchings.hpp>
#include <sinrsched/result.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace sinrsched {

struct Progress {
  std::string_view stage;
  double lower_bound = 0;
  double upper_bound = 0;
};

struct SolveOptions {
  // One for each link, from 0 to a billion. Empty means those of the network.
  std::vector<std::int64_t> demands = {};
  bool fractional_only = false;
  Limits limits = {};
  std::optional<Traffic> traffic = std::nullopt;  // in place of demands
  bool drop_unroutable = false;                   // otherwise a flow with no path is an InputError
  std::optional<std::int64_t> repeats = std::nullopt;
  std::optional<std::int64_t> max_slots = std::nullopt;
  // Called on the calling thread as the bounds move. What it throws reaches the caller.
  std::function<void(const Progress&)> on_progress = {};
  // Where to write the proof of the bounds on whole frames, if anywhere. Not for each_failure().
  std::filesystem::path proof = {};
};

// A solve that is stopped still gives valid schedules and bounds. Threads may solve at once.
SINRSCHED_API Result solve(const Network& network, const SolveOptions& options = {});
// Throws InputError for a store that is not complete.
SINRSCHED_API Result solve(const Store& store, const SolveOptions& options = {});

// Where the master LP gets its columns, as with `solve --method`.
enum class Method { automatic, direct, store, full };

struct SolverOptions {
  Method method = Method::automatic;
  unsigned threads = 0;  // for a store's passes, and for each call whose limits name none
  // For the stored matchings that stay decoded.
  std::optional<std::uint64_t> pricing_bytes = std::nullopt;
};

enum class Failing { nodes, links };

struct Bounds {
  Number value;  // of a frame that was found
  Number lower_bound;
};

// What is left when one node or link fails. The bounds are absent if it was stopped before.
struct Failure {
  std::string id;
  std::vector<Flow> cut_off;  // the frames serve all other flows
  std::optional<Bounds> fractional;
  std::optional<Bounds> integer;
};

struct SinkChoice {
  std::vector<std::string> chosen;
  bool proven = false;  // no other choice has a lower fractional value
  Result result;
};

// Holds a network or an open store, and solves again and again. Each solve begins with the basis,
// the columns and the decoded matchings of those before. Any thread may call it, and calls take
// turns, so a callback must not call it. Copies share all of that.
class SINRSCHED_API Solver {
 public:
  explicit Solver(const Network& network, const SolverOptions& options = {});
  // Throws InputError for a store that is not complete.
  explicit Solver(const Store& store, const SolverOptions& options = {});

  Result solve(const SolveOptions& options = {});
  // Makes the next solve begin there. A wrong result can only cost time; one that is malformed or
  // of another network is an InputError.
  void start_from(const Result& earlier);

  // The worst first. For these two, the bounds of the progress are the share that is done, and 1.
  std::vector<Failure> each_failure(Failing failing, const SolveOptions& options = {});
  // The best sinks to add to those of the options' traffic, among the candidates or else all nodes.
  SinkChoice choose_sinks(std::size_t count, const std::vector<std::string>& candidates = {},
                          const SolveOptions& options = {});

 private:
  class State;
  std::shared_ptr<State> state_;
};

}  // namespace sinrsched
