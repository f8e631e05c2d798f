# This folder also builds alone, against an installed Kinforge:
#   cmake -S examples -B build-examples -DCMAKE_PREFIX_PATH=<prefix>
cmake_minimum_required(VERSION 3.18)
project(KinforgeExamples LANGUAGES C)
if(NOT TARGET Kinforge::kinforge)
  find_package(Kinforge REQUIRED OPTIONAL_COMPONENTS cvodes petsc)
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
