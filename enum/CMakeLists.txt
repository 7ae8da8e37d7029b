sinrsched_add_layer(enum fmt::fmt nlohmann_json::nlohmann_json deps::hwy Threads::Threads)

# Highway compiles this file once for each instruction set, by including it again.
set_source_files_properties(kernel/vector_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
