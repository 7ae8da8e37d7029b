# The public library is shared, so that its users need none of the libraries behind it.
sinrsched_sources(sources)
file(GLOB headers CONFIGURE_DEPENDS include/sinrsched/*.hpp)
add_library(sinrsched_lib SHARED ${sources})
add_library(sinrsched::sinrsched ALIAS sinrsched_lib)
sinrsched_configure(sinrsched_lib)
target_sources(sinrsched_lib PUBLIC FILE_SET HEADERS BASE_DIRS include FILES ${headers})
target_link_libraries(sinrsched_lib PRIVATE sinrsched_solve)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(sinrsched_lib PRIVATE LINKER:--version-script=${exports})
set_target_properties(sinrsched_lib PROPERTIES
  OUTPUT_NAME sinrsched EXPORT_NAME sinrsched LINK_DEPENDS ${exports}
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
