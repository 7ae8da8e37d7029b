set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI COMPONENTS CXX)
if(NOT MPI_FOUND)
  message(STATUS "MPI was not found: the program will not run under mpirun")
  return()
endif()

add_library(sinrsched_mpi MODULE mpi_transport.cpp)
sinrsched_configure(sinrsched_mpi)
target_link_libraries(sinrsched_mpi PRIVATE MPI::MPI_CXX)
set_target_properties(sinrsched_mpi PROPERTIES
  PREFIX "" OUTPUT_NAME sinrsched-mpi LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  CXX_VISIBILITY_PRESET hidden INSTALL_RPATH_USE_LINK_PATH ON
  # The wheel takes the file as it is built, where CMake would end the path with the current folder.
  BUILD_WITH_INSTALL_RPATH ON)
add_dependencies(sinrsched_program sinrsched_mpi)
