#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "cli/shell/terminal.hpp"

namespace sinr {

// The progress of a count or an enumeration, against an estimate of its total.
class SearchProgress {
 public:
  // `expected` is called once, and only if the run lasts. `already` were found by an earlier run.
  SearchProgress(bool quiet, std::function<double()> expected, std::uint64_t already = 0);

  void show(std::uint64_t matchings, std::optional<std::uint64_t> bytes = std::nullopt);

 private:
  ProgressLine line_;
  Stopwatch clock_;
  std::function<double()> estimate_;
  std::optional<double> expected_;
  std::uint64_t already_;
};

}  // namespace sinr
