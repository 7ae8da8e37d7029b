// Benchmarks are named STAGE/NETWORK. An item is a matching.

#include <map>

#include "bench/stages.hpp"

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  std::map<std::string, sinr::Workload> workloads;
  bool all_right = true;
  for (const sinr::BenchNetwork& network : sinr::bench_networks()) {
    for (const sinr::BenchStage& stage : sinr::bench_stages()) {
      const auto run = [&workloads, &all_right, network, stage](benchmark::State& state) {
        sinr::Workload& workload = workloads.try_emplace(network.name, network).first->second;
        if (stage.run(state, workload) != network.matchings) {
          all_right = false;
          state.SkipWithError("wrong answer");
        }
        state.SetItemsProcessed(static_cast<std::int64_t>(state.iterations() * network.matchings));
      };
      benchmark::RegisterBenchmark((stage.name + "/" + network.name).c_str(), run)
          ->Unit(benchmark::kMillisecond)
          ->UseRealTime();
    }
  }
  const std::size_t ran = benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return ran > 0 && all_right ? 0 : 1;
}
