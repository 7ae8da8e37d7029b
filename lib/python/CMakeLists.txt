# The package is importable from <build>/python: the extension, and links to the Python sources.
set(Python_EXECUTABLE ${SINRSCHED_PYTHON})
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.9 QUIET CONFIG)
endif()
if(NOT pybind11_FOUND)
  if(SINRSCHED_PYTHON_MODULE STREQUAL "REQUIRED")
    message(FATAL_ERROR "Python's headers or pybind11 were not found: install python3-dev and pybind11-dev")
  endif()
  message(STATUS "Python's headers or pybind11 were not found: the Python module is left out")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/sinrsched)
sinrsched_sources(sources)
Python_add_library(sinrsched_python MODULE WITH_SOABI ${sources})
sinrsched_configure(sinrsched_python)
# It only hands work to the layers.
sinrsched_optimise_less(sinrsched_python 0)
target_link_libraries(sinrsched_python PRIVATE sinrsched_jobs pybind11::headers)
target_link_options(sinrsched_python PRIVATE LINKER:--exclude-libs,ALL)
target_compile_definitions(sinrsched_python PRIVATE SINRSCHED_VERSION="${PROJECT_VERSION}")
set_target_properties(sinrsched_python PROPERTIES OUTPUT_NAME _native
  LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/sinrsched
     sinrsched/*.py sinrsched/*.pyi sinrsched/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/sinrsched/${file} ${package}/${file} SYMBOLIC)
endforeach()
