find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Boost REQUIRED COMPONENTS iostreams)
find_package(ZLIB REQUIRED)

# Defines deps::<name> for a library that ships no usable CMake package. Other names of it may follow.
function(sinrsched_find_library name header debian_package)
  find_path(SINRSCHED_${name}_INCLUDE ${header})
  find_library(SINRSCHED_${name}_LIBRARY NAMES ${name} ${ARGN})
  if(NOT SINRSCHED_${name}_INCLUDE OR NOT SINRSCHED_${name}_LIBRARY)
    message(FATAL_ERROR "${name} was not found: install ${debian_package}")
  endif()
  add_library(deps::${name} UNKNOWN IMPORTED)
  set_target_properties(deps::${name} PROPERTIES
    IMPORTED_LOCATION ${SINRSCHED_${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${SINRSCHED_${name}_INCLUDE})
endfunction()

find_path(SINRSCHED_nanoflann_INCLUDE nanoflann.hpp)
if(NOT SINRSCHED_nanoflann_INCLUDE)
  message(FATAL_ERROR "nanoflann was not found: install libnanoflann-dev")
endif()

sinrsched_find_library(hwy hwy/highway.h libhwy-dev)
sinrsched_find_library(lmdb lmdb.h liblmdb-dev)
sinrsched_find_library(glpk glpk.h libglpk-dev)
sinrsched_find_library(gmp gmp.h libgmp-dev)
sinrsched_find_library(gmpxx gmpxx.h libgmp-dev)
# Before version 2, as on Ubuntu 22.04, the library and its package lack the "lib" at the end.
sinrsched_find_library(GeographicLib GeographicLib/LocalCartesian.hpp
                       "libgeographiclib-dev or libgeographic-dev" Geographic)
sinrsched_find_library(minizip minizip/unzip.h libminizip-dev)
sinrsched_find_library(pugixml pugixml.hpp libpugixml-dev)
