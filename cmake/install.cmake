include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)

install(TARGETS sinrsched_program)
install(PROGRAMS tools/plot_study.py TYPE BIN RENAME sinrsched-plot)
install(FILES ${PROJECT_BINARY_DIR}/sinrsched.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/sinrsched.bash RENAME sinrsched
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sinrsched)
install(TARGETS sinrsched_lib EXPORT sinrsched FILE_SET HEADERS)
install(EXPORT sinrsched NAMESPACE sinrsched:: FILE sinrschedConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(sinrschedConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/sinrschedConfigVersion.cmake DESTINATION ${package_folder})

if(TARGET sinrsched_mpi)
  install(TARGETS sinrsched_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/sinrsched COMPONENT mpi)
endif()
