# This folder also builds alone, against an installed Kinforge:
#   cmake -S examples -B build-examples -DCMAKE_PREFIX_PATH=<prefix>
cmake_minimum_required(VERSION 3.18)
project(KinforgeExamples LANGUAGES C)
set(alone OFF)
if(NOT TARGET Kinforge::kinforge)
  set(alone ON)
  include(CheckLanguage)
  check_language(Fortran)
  if(CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
  endif()
  find_package(Kinforge 1.0 REQUIRED OPTIONAL_COMPONENTS sundials cvodes petsc mpi fortran)
  find_package(OpenMP QUIET)
endif()

add_executable(split_flame split_flame.c)
target_link_libraries(split_flame PRIVATE Kinforge::kinforge m)

if(TARGET Kinforge::petsc)
  add_executable(detonation detonation/chemistry.c detonation/euler.c detonation/main.c
                            detonation/report.c detonation/tube.c)
  target_link_libraries(detonation PRIVATE Kinforge::mpi PkgConfig::PETSc m)
  set_target_properties(detonation PROPERTIES RUNTIME_OUTPUT_DIRECTORY detonation)

  add_executable(diffusion diffusion.c)
  target_link_libraries(diffusion PRIVATE Kinforge::petsc)

  add_executable(flame_petsc flame/flame_petsc.c flame/flame.c)
  target_link_libraries(flame_petsc PRIVATE Kinforge::petsc)
endif()

if(TARGET Kinforge::sundials AND TARGET SUNDIALS::arkode)
  add_executable(flame_arkode flame/flame_arkode.c flame/flame.c)
  target_link_libraries(flame_arkode PRIVATE Kinforge::sundials SUNDIALS::arkode)
endif()

if(TARGET Kinforge::fortran)
  add_executable(split_flame_fortran split_flame.f90)
  target_link_libraries(split_flame_fortran PRIVATE Kinforge::fortran)

  add_executable(field field.f90)
  target_link_libraries(field PRIVATE Kinforge::fortran $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran>)
endif()

# The rest compile a generated mechanism, which a plain build of Kinforge is spared.
if(NOT alone AND NOT KINFORGE_TESTS)
  return()
endif()

kinforge_add_mechanism(gri30 gri30.yaml)

add_executable(any_solver any_solver.c)
target_link_libraries(any_solver PRIVATE gri30 Kinforge::kinforge)

if(TARGET Kinforge::cvodes)
  foreach(name own_cvodes own_terms)
    add_executable(${name} ${name}.c)
    target_link_libraries(${name} PRIVATE gri30 Kinforge::cvodes)
  endforeach()
endif()

if(TARGET Kinforge::petsc)
  add_executable(own_petsc own_petsc.c)
  target_link_libraries(own_petsc PRIVATE gri30 Kinforge::petsc)
endif()
