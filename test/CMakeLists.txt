find_package(GTest)
if(NOT TARGET GTest::gmock_main)
  message(STATUS "GoogleTest and GoogleMock were not found: the tests are left out")
  return()
endif()
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sinrsched_test_support STATIC EXCLUDE_FROM_ALL ${support_sources})
sinrsched_configure(sinrsched_test_support)
target_link_libraries(sinrsched_test_support PUBLIC sinrsched_enum GTest::gmock_main)
target_compile_definitions(sinrsched_test_support PRIVATE
  SINRSCHED_PROGRAM="$<TARGET_FILE:sinrsched_program>" SINRSCHED_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# `cmake --build build --target tests` builds them all; the default build leaves them out.
add_custom_target(tests)
foreach(layer enum store solve cli)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_executable(test_${layer} EXCLUDE_FROM_ALL ${sources})
  sinrsched_configure(test_${layer})
  target_link_libraries(test_${layer} PRIVATE sinrsched_${layer} sinrsched_test_support)
  gtest_discover_tests(test_${layer} DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${layer} TIMEOUT 300)
  add_dependencies(tests test_${layer})
endforeach()
add_dependencies(test_cli sinrsched_program)

# Test code is cheap to run and dear to optimise.
foreach(target sinrsched_test_support test_enum test_store test_solve test_cli)
  target_compile_options(${target} PRIVATE -O0)
endforeach()
target_compile_options(sinrsched_test_support PRIVATE -O1)
