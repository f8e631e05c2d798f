# `cpack`, in the build folder, makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME kinforge)
set(CPACK_PACKAGE_CONTACT "Kinforge project")
set(CPACK_PACKAGE_DESCRIPTION
"Kinforge turns a Cantera YAML or Chemkin mechanism into C, and integrates it
with its own methods, SUNDIALS or PETSc TS. This package holds the
program, the libraries, their headers and five mechanisms.")
# The static library looks for its mechanisms in the configured prefix.
set(CPACK_PACKAGING_INSTALL_PREFIX "${CMAKE_INSTALL_PREFIX}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gcc, libc6-dev, libsundials-dev, libyaml-dev, make, petsc-dev, pkg-config")
set(CPACK_PROJECT_CONFIG_FILE "${PROJECT_SOURCE_DIR}/cmake/DebianDepends.cmake")
set(CPACK_KINFORGE_BUILD "${PROJECT_BINARY_DIR}")
set(CPACK_KINFORGE_LIBRARIES "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
set(CPACK_KINFORGE_SOVERSION ${kinforge_soversion})
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/(build|openfoam/|foam-cases/|\\.git(/|$)|\\.dependencies)")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
