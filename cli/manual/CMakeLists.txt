sinrsched_sources(sources)
add_executable(sinrsched_manual ${sources})
sinrsched_configure(sinrsched_manual)
target_link_libraries(sinrsched_manual PRIVATE sinrsched_cli)
target_compile_definitions(sinrsched_manual PRIVATE SINRSCHED_VERSION="${PROJECT_VERSION}")
target_compile_options(sinrsched_manual PRIVATE -O0)

set(files ${PROJECT_BINARY_DIR}/sinrsched.1 ${PROJECT_BINARY_DIR}/sinrsched.bash)
add_custom_command(OUTPUT ${files} COMMAND sinrsched_manual ${files} DEPENDS sinrsched_manual
                   COMMENT "Writing the man page and the bash completion" VERBATIM)
add_custom_target(sinrsched_manual_files ALL DEPENDS ${files})
