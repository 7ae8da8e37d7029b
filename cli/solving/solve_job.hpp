// The three things that the solve command can do. Each writes its files before it prints: they must
// not depend on a reader of standard output.
#pragma once

#include <string>
#include <vector>

#include "cli/shell/command.hpp"
#include "cli/solving/session_options.hpp"
#include "lib/deploy/deployment.hpp"
#include "solve/questions/failures.hpp"

namespace sinr {

struct SolveJob {
  CommonOptions common;
  SessionOptions source;
  NeedsRequest needs;
  SolveOptions options;
  DeployOptions deploy;
  std::vector<std::string> outputs;
  std::string proof;
  bool statistics = false;
  Ranks* ranks = nullptr;

  // No output may replace one of these. That of --start-from may be, since it is read at once.
  std::vector<std::string> files_read() const;
};

ExitCode solve_scenarios(const SolveJob& job);
ExitCode solve_each_failure(const SolveJob& job, Failing failing);
ExitCode solve_for_best_sinks(const SolveJob& job, std::size_t count,
                              const std::vector<std::string>& candidates);

}  // namespace sinr
