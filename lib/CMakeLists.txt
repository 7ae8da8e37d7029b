# All that a user can do without a terminal. The program and the public library both stand on it.
sinrsched_sources(sources)
list(FILTER sources EXCLUDE REGEX "^(api|python)/")
sinrsched_add_layer(jobs SOURCES ${sources} USES sinrsched_solve deps::GeographicLib
                    deps::minizip deps::pugixml)
sinrsched_optimise_less(sinrsched_jobs 2)
include(report/embed_page.cmake)
sinrsched_embed_page(sinrsched_jobs)

# The public library is shared, so that its users need none of the libraries behind it.
file(GLOB sources CONFIGURE_DEPENDS api/*.cpp)
file(GLOB headers CONFIGURE_DEPENDS include/sinrsched/*.hpp)
add_library(sinrsched_lib SHARED ${sources})
add_library(sinrsched::sinrsched ALIAS sinrsched_lib)
sinrsched_configure(sinrsched_lib)
target_sources(sinrsched_lib PUBLIC FILE_SET HEADERS BASE_DIRS include FILES ${headers})
target_link_libraries(sinrsched_lib PRIVATE sinrsched_jobs)
sinrsched_optimise_less(sinrsched_lib 1)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(sinrsched_lib PRIVATE LINKER:--version-script=${exports})
set_target_properties(sinrsched_lib PROPERTIES
  OUTPUT_NAME sinrsched EXPORT_NAME sinrsched LINK_DEPENDS ${exports}
  SOVERSION 3  # rises whenever a struct of the headers grows
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
