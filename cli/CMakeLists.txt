sinrsched_sources(sources)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(sinrsched_cli OBJECT ${sources})
sinrsched_configure(sinrsched_cli)
target_link_libraries(sinrsched_cli PUBLIC sinrsched_solve deps::GeographicLib PRIVATE CLI11::CLI11)
target_compile_definitions(sinrsched_cli PRIVATE SINRSCHED_VERSION="${PROJECT_VERSION}")

add_executable(sinrsched_program main.cpp)
sinrsched_configure(sinrsched_program)
target_link_libraries(sinrsched_program PRIVATE sinrsched_cli)
set_target_properties(sinrsched_program PROPERTIES OUTPUT_NAME sinrsched
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
