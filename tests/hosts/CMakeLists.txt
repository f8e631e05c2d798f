# Kinforge inside other programs. A plain build has these, so they need no test library.

# Passes if a command's output matches.
function(add_host_test name label pattern)
  add_test(NAME ${label}-${name} COMMAND ${ARGN})
  set_tests_properties(${label}-${name} PROPERTIES LABELS ${label} TIMEOUT 120
    FAIL_REGULAR_EXPRESSION "ERROR|FAILED" PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()

if(TARGET Kinforge::mpi)
  set(on "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG})
  add_executable(test_balancer test_balancer.c)
  target_link_libraries(test_balancer PRIVATE Kinforge::mpi m)
  foreach(ranks RANGE 1 8)
    add_host_test(balancer-${ranks} mpi "all passed" ${on} ${ranks} $<TARGET_FILE:test_balancer>)
  endforeach()

  add_executable(time_balancer ../bench/time_balancer.c)
  target_link_libraries(time_balancer PRIVATE Kinforge::mpi)
endif()

if(TARGET Kinforge::sundials)
  add_executable(time_own_cvodes ../bench/time_own_cvodes.c)
  target_link_libraries(time_own_cvodes PRIVATE Kinforge::sundials SUNDIALS::cvodes m)
endif()
if(TARGET Kinforge::petsc)
  add_executable(time_own_petsc ../bench/time_own_petsc.c)
  target_link_libraries(time_own_petsc PRIVATE Kinforge::petsc m)

  add_executable(test_flame_ranks test_flame_ranks.c)
  target_link_libraries(test_flame_ranks PRIVATE Kinforge::mpi m)
  add_host_test(flame-ranks mpi "all passed" ${on} 2 $<TARGET_FILE:test_flame_ranks>)
endif()

if(TARGET detonation)
  foreach(check speed bits)
    add_host_test(detonation-${check} mpi "all passed" "${CMAKE_CURRENT_SOURCE_DIR}/detonation"
                  ${check} $<TARGET_FILE:detonation> ${on})
  endforeach()

  add_host_test(diffusion mpi "all passed" "${CMAKE_CURRENT_SOURCE_DIR}/diffusion" $<TARGET_FILE:diffusion> ${on})
endif()

foreach(program split_flame split_flame_fortran)
  if(TARGET ${program})
    add_host_test(${program} example "all passed" "${CMAKE_CURRENT_SOURCE_DIR}/split_flame" $<TARGET_FILE:${program}>)
    set_tests_properties(example-${program} PROPERTIES TIMEOUT 600)
  endif()
endforeach()

# Cantera's free flame has 2.330 m/s.
set(near_cantera "at 0\\.4 ms, the flame's speed is 2\\.3[0-5]")
if(TARGET flame_arkode)
  add_host_test(flame arkode "${near_cantera}" flame_arkode)
endif()
if(TARGET flame_petsc)
  add_host_test(flame mpi "${near_cantera}" ${on} 2 $<TARGET_FILE:flame_petsc>)
  set_tests_properties(mpi-flame PROPERTIES PROCESSORS 2) # its ranks crawl beside a busy process
endif()

# Where OpenFOAM's environment is set, or tests/run --openfoam has installed it.
find_program(KINFORGE_CHEMFOAM chemFoam HINTS "${PROJECT_SOURCE_DIR}/.dependencies/openfoam/bin")
if(KINFORGE_CHEMFOAM AND NOT KINFORGE_OPENFOAM)
  add_test(NAME openfoam COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/openfoam" "${KINFORGE_CHEMFOAM}"
                                 "${PROJECT_BINARY_DIR}/openfoam")
  set_tests_properties(openfoam PROPERTIES LABELS openfoam TIMEOUT 1200 PROCESSORS 2)
endif()

get_property(tests DIRECTORY PROPERTY TESTS)
allow_ranks(${tests})
