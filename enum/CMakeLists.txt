sinrsched_add_layer(enum USES fmt::fmt nlohmann_json::nlohmann_json deps::hwy Threads::Threads)
target_include_directories(sinrsched_enum SYSTEM PRIVATE ${SINRSCHED_nanoflann_INCLUDE})

# Highway compiles these files once for each instruction set, by including them again.
set(kernels kernel/vector_kernel.cpp kernel/sender_kernel.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Packing a truth table's four words into a vector makes loads wait on the stores before them.
set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS -fno-tree-slp-vectorize)
