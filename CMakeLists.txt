cmake_minimum_required(VERSION 3.18)
project(Kinforge VERSION 1.1.0 DESCRIPTION "Combustion chemistry for flow solvers" LANGUAGES C)

# The number in libkinforge.so.N. Raise it whenever programs must be recompiled.
set(kinforge_soversion 2)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(KINFORGE_CVODES "Build the CVODES and ARKODE solvers if SUNDIALS is found" ON)
option(KINFORGE_PETSC "Build the PETSc solver if PETSc is found" ON)
set(KINFORGE_GPU AUTO CACHE STRING "Build the GPU solver for CUDA or HIP; AUTO is CUDA if nvcc is found, and OFF is none")
set(KINFORGE_GPU_ARCHITECTURES "" CACHE STRING "The GPUs to compile for; by default 80;90 for CUDA and gfx90a for HIP")
option(KINFORGE_MPI "Build the sharing of cells among ranks if MPI is found" ON)
option(KINFORGE_FORTRAN "Build the Fortran module if a compiler is found" ON)
option(KINFORGE_CHEMKIN "Build the library of CHEMKIN-II's calls" ON)
option(KINFORGE_OPENFOAM "Build the OpenFOAM plug-in, as adapters/openfoam/build does" OFF)
option(KINFORGE_STATIC "Make static libraries as well as shared ones" ON)
option(KINFORGE_INSTALL "Give cmake --install Kinforge's files" ${top_level})
option(KINFORGE_HOSTS "Build the MPI and Fortran examples, and their tests" ${top_level})
option(KINFORGE_TESTS "Build all the examples and tests" OFF)
option(KINFORGE_FUZZ "Build the fuzzers, as tests/fuzz/run does" OFF)
option(KINFORGE_WERROR "Treat warnings in Kinforge's source as errors" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/KinforgeAddMechanism.cmake)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The build tree is laid out as an installation is, since the library finds its
# solvers and mechanisms by their places relative to itself.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(mechanism_folder "${CMAKE_INSTALL_DATADIR}/kinforge/mechanisms")
file(RELATIVE_PATH mechanisms_from_library
     "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/kinforge/mechanisms")
file(RELATIVE_PATH library_from_program
     "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set(CMAKE_INSTALL_RPATH "$ORIGIN" "$ORIGIN/${library_from_program}")
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
# That leaves out folders in the checkout, where scripts/setup.sh puts conda-forge's libraries.
foreach(folder "${YAML_LIBRARY}" "${SUNDIALS_DIR}" ${PETSc_LIBRARY_DIRS} ${MPI_C_LIBRARIES})
  if(folder MATCHES "^.*/\\.dependencies/[^/]+/lib")
    list(APPEND CMAKE_INSTALL_RPATH "${CMAKE_MATCH_0}")
  endif()
endforeach()

set(kinforge_fortran_source "${PROJECT_BINARY_DIR}/kinforge.f90")

set(mechanisms air.yaml ammonia.yaml gri30.yaml h2.yaml n-dodecane.yaml)
list(JOIN mechanisms ", " mechanism_names)
foreach(file IN LISTS mechanisms)
  configure_file("mechanisms/${file}"
                 "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${mechanisms_from_library}/${file}" COPYONLY)
endforeach()

# The flags of all Kinforge's own source.
function(kinforge_compile target)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE
    KF_VERSION_TEXT="${PROJECT_VERSION}"
    KF_LIBRARY_SUFFIX="${CMAKE_SHARED_LIBRARY_SUFFIX}.${kinforge_soversion}"
    KF_MECHANISMS_FROM_LIBRARY="${mechanisms_from_library}"
    KF_SHIPPED_MECHANISMS="${mechanism_names}")
  # -O3 only makes the kernels larger, and a host's fast maths makes them wrong.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -fno-fast-math
    $<$<CONFIG:Release>:-O2> $<$<BOOL:${KINFORGE_WERROR}>:-Werror>)
endfunction()

include(cmake/Libraries.cmake)
include(cmake/PkgConfig.cmake)
include(cmake/InstructionSets.cmake)
kinforge_add_library(kinforge PRIVATE Kinforge::core_needs m ${CMAKE_DL_LIBS})
set_target_properties(kinforge PROPERTIES KINFORGE_MECHANISM_DIR "${PROJECT_SOURCE_DIR}/mechanisms")

add_subdirectory(support)
add_subdirectory(generator)
add_subdirectory(library)
add_subdirectory(adapters)
add_subdirectory(studies)
add_subdirectory(cli)
add_subdirectory(adapters/python)
if(KINFORGE_INSTALL)
  include(cmake/Install.cmake)
  if(top_level)
    include(cmake/Debian.cmake)
  endif()
endif()

if(KINFORGE_HOSTS OR KINFORGE_TESTS)
  enable_testing()
  include(tests/ranks.cmake)
  add_subdirectory(examples)
  add_subdirectory(tests/hosts)
  if(KINFORGE_HAS_FORTRAN)
    add_subdirectory(tests/fortran)
  endif()
  if(KINFORGE_HAS_FORTRAN AND KINFORGE_CHEMKIN)
    add_subdirectory(tests/chemkin)
  endif()
endif()
if(KINFORGE_TESTS)
  add_subdirectory(tests)
endif()
if(KINFORGE_TESTS OR KINFORGE_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
