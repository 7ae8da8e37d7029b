cmake_minimum_required(VERSION 3.25)
project(sinrsched VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Provably optimal link schedules under the SINR interference model")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(PROJECT_IS_TOP_LEVEL)
  option(CMAKE_UNITY_BUILD "Compile each layer as one unit, which is several times faster" ON)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(SINRSCHED_WERROR "Treat compiler warnings as errors" OFF)
option(SINRSCHED_MPI "Build the MPI module, if MPI is installed" ON)
set(SINRSCHED_PYTHON_MODULE ON CACHE STRING
    "Build the Python module: ON if pybind11 is installed, OFF, or REQUIRED")
option(SINRSCHED_TESTS "Offer the tests, if GoogleTest is installed" ON)
option(SINRSCHED_BENCHMARKS "Offer the benchmarks, if Google Benchmark is installed" ON)
option(SINRSCHED_FUZZ "Offer the libFuzzer targets, which need clang" OFF)

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

add_subdirectory(enum)
add_subdirectory(store)
add_subdirectory(solve)
add_subdirectory(lib)

# A project that embeds this one gets the library alone.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

add_custom_target(layout COMMENT "Checking the includes between folders"
                  COMMAND ${CMAKE_COMMAND} -P ${PROJECT_SOURCE_DIR}/cmake/check_layout.cmake)
add_dependencies(sinrsched_enum layout)

include(GNUInstallDirs)
add_subdirectory(cli)
# Debian's own Python, unless another is named: it has Debian's packages.
find_program(SINRSCHED_PYTHON python3 HINTS /usr/bin)
if(SINRSCHED_PYTHON_MODULE)
  add_subdirectory(lib/python)
endif()
include(cmake/install.cmake)
include(cmake/package.cmake)

if(SINRSCHED_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
if(SINRSCHED_BENCHMARKS)
  add_subdirectory(bench)
endif()
