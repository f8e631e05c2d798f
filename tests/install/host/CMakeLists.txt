# A user's project, into which tests/install/job copies examples/. It fetches
# Kinforge from KINFORGE_URL at KINFORGE_TAG, or else finds it installed.
cmake_minimum_required(VERSION 3.18)
project(Host LANGUAGES C)

if(DEFINED KINFORGE_URL)
  include(FetchContent)
  FetchContent_Declare(Kinforge GIT_REPOSITORY "${KINFORGE_URL}" GIT_TAG "${KINFORGE_TAG}")
  FetchContent_MakeAvailable(Kinforge)
  kinforge_add_mechanism(gri30 gri30.yaml)
else()
  # This finds the package by itself, and makes gri30.
  add_subdirectory(examples)
  find_package(Kinforge 1.0 REQUIRED COMPONENTS static OPTIONAL_COMPONENTS cvodes petsc)
endif()
file(GENERATE OUTPUT program.txt CONTENT $<TARGET_FILE:Kinforge::cli>)

function(add_example name source)
  add_executable(host_${name} examples/${source}.c)
  set_target_properties(host_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(host_${name} PRIVATE gri30 ${ARGN})
endfunction()

add_example(any_solver any_solver Kinforge::kinforge)
add_example(native_static any_solver Kinforge::kinforge_static)
add_example(any_solver_static any_solver Kinforge::kinforge_static)
foreach(solver cvodes petsc)
  if(TARGET Kinforge::${solver})
    add_example(own_${solver} own_${solver} Kinforge::${solver})
    add_example(own_${solver}_static own_${solver} Kinforge::${solver}_static)
    target_link_libraries(host_any_solver_static PRIVATE Kinforge::${solver}_static)
  endif()
endforeach()
