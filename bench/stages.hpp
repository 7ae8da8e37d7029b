#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "bench/workload.hpp"

namespace sinr {

// Something to time on every network.
struct BenchStage {
  std::string name;
  // Runs the benchmark's loop, and returns the number of matchings that one pass dealt with.
  std::function<std::uint64_t(benchmark::State&, Workload&)> run;
};

std::vector<BenchStage> bench_stages();

}  // namespace sinr
