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
endif()

if(TARGET detonation)
  foreach(check speed bits)
    add_host_test(detonation-${check} mpi "all passed" "${CMAKE_CURRENT_SOURCE_DIR}/detonation"
                  ${check} $<TARGET_FILE:detonation> ${on})
  endforeach()

  add_host_test(diffusion mpi "all passed" "${CMAKE_CURRENT_SOURCE_DIR}/diffusion" $<TARGET_FILE:diffusion> ${on})
endif()

# Cantera's free flame has 2.330 m/s.
set(near_cantera "at 0\\.4 ms, the flame's speed is 2\\.3[0-5]")
if(TARGET flame_arkode)
  add_host_test(flame arkode "${near_cantera}" flame_arkode)
endif()
if(TARGET flame_petsc)
  add_host_test(flame mpi "${near_cantera}" ${on} 2 $<TARGET_FILE:flame_petsc>)
  set_tests_properties(mpi-flame PROPERTIES PROCESSORS 2) # its ranks crawl beside a busy process
endif()

if(TARGET field)
  # Cantera gives 2902.67 K, and that 12 cells ignite.
  add_host_test(field fortran "2902\\.6[678] K\n12 of 96 cells.*\n104 ghost cells" field)

  function(add_module_test name library)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;OPTIONS")
    add_executable(test_${name} test_module.f90 host_wrapper.f90 ${arg_SOURCES})
    target_link_libraries(test_${name} PRIVATE ${library})
    target_compile_options(test_${name} PRIVATE ${arg_OPTIONS})
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
    file(MAKE_DIRECTORY "${folder}")
    set_target_properties(test_${name} PROPERTIES Fortran_MODULE_DIRECTORY "${folder}")
    add_host_test(${name} fortran "all passed" test_${name})
    set_tests_properties(fortran-${name} PROPERTIES WORKING_DIRECTORY "${folder}")
  endfunction()

  add_module_test(module Kinforge::fortran)
  # Flags that widen the default kinds reach the host alone, or the module too.
  if(KINFORGE_TESTS AND CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
    set(wide -fdefault-integer-8 -fdefault-real-8)
    add_module_test(wide_host Kinforge::fortran OPTIONS ${wide})
    add_module_test(wide_module Kinforge::kinforge OPTIONS ${wide}
                    SOURCES "${PROJECT_SOURCE_DIR}/adapters/fortran/kinforge.f90")
  endif()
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
