find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "Google Benchmark was not found: the benchmarks are left out")
  return()
endif()

sinrsched_sources(sources)
add_executable(sinrsched_bench EXCLUDE_FROM_ALL ${sources})
sinrsched_configure(sinrsched_bench)
target_link_libraries(sinrsched_bench PRIVATE sinrsched_solve benchmark::benchmark)

# The baselines get every advantage that the portable product goes without.
set_source_files_properties(baselines.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native"
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
