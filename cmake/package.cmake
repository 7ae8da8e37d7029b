# `cpack` makes sinrsched_*.deb and, so that it need not depend on MPI, sinrsched-mpi_*.deb.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sinrsched maintainers" CACHE STRING "Maintainer of the packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_MAIN_PACKAGE_NAME sinrsched)
set(CPACK_DEBIAN_MAIN_DESCRIPTION "The program, its C++ library, the manual and the examples.")
set(CPACK_DEBIAN_MAIN_PACKAGE_RECOMMENDS "python3, python3-matplotlib")
set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS "bash-completion, sinrsched-mpi")

set(CPACK_DEBIAN_MPI_PACKAGE_NAME sinrsched-mpi)
set(CPACK_DEBIAN_MPI_DESCRIPTION "The module that lets the program run under mpirun.")
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "sinrsched (= ${PROJECT_VERSION}), openmpi-bin")

include(CPack)
