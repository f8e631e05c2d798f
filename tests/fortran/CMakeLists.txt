# The Fortran module. A plain build has most of these, so they need no test library.

# Cantera gives 2902.67 K, and that 12 cells ignite.
add_host_test(field fortran "2902\\.6[678] K\n12 of 96 cells.*\n104 ghost cells" field)

# Cantera ends the first and last cells at these temperatures, and the last with this cp.
add_executable(fortran_first_program first_program.f90)
target_link_libraries(fortran_first_program PRIVATE Kinforge::fortran)
add_host_test(first-program fortran "^ +2695\\.0 .* 2799\\.7\n.* 1802\\.0" fortran_first_program)

set(optional_solvers $<$<BOOL:${KINFORGE_HAS_CVODES}>:cvodes> $<$<BOOL:${KINFORGE_HAS_PETSC}>:petsc>)

function(add_fortran_program name)
  add_executable(fortran_${name} checks.f90 ${ARGN})
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  file(MAKE_DIRECTORY "${folder}")
  set_target_properties(fortran_${name} PROPERTIES Fortran_MODULE_DIRECTORY "${folder}")
  target_compile_options(fortran_${name} PRIVATE -O0)
endfunction()

function(add_module_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LIBRARY" "SOURCES;OPTIONS")
  add_fortran_program(${name} main.f90 host_wrapper.f90 test_addresses.f90 test_cells.f90 test_mechanisms.f90
                      test_equilibrium.f90 test_flames.f90 test_raw_parts.f90 test_studies.f90 test_systems.f90
                      ${arg_SOURCES})
  target_link_libraries(fortran_${name} PRIVATE ${arg_LIBRARY} $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran>)
  target_compile_options(fortran_${name} PRIVATE ${arg_OPTIONS})
  add_host_test(${name} fortran "all passed" fortran_${name} "${PROJECT_SOURCE_DIR}/tests/data" ${optional_solvers})
  set_tests_properties(fortran-${name} PROPERTIES WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
endfunction()

# Only an optimised host could take its arrays to be unchanged by a call.
set_source_files_properties(host_wrapper.f90 test_addresses.f90 test_cells.f90 PROPERTIES COMPILE_OPTIONS -O2)
add_module_test(module LIBRARY Kinforge::fortran)

if(KINFORGE_TESTS AND CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  # Flags that widen the default kinds reach the host alone, or the module too.
  set(wide -fdefault-integer-8 -fdefault-real-8)
  add_module_test(wide_module LIBRARY Kinforge::kinforge SOURCES "${kinforge_fortran_source}"
                  OPTIONS ${wide} -fcheck=bounds,pointer -ffpe-trap=invalid,zero,overflow)
  add_fortran_program(wide_host wide_host.f90 host_wrapper.f90 test_addresses.f90 test_raw_parts.f90)
  target_link_libraries(fortran_wide_host PRIVATE Kinforge::fortran)
  target_compile_options(fortran_wide_host PRIVATE ${wide})
  add_host_test(wide_host fortran "all passed" fortran_wide_host)

  find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
  add_host_test(interface fortran "\nOK" Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/test_interface.py")
  set_property(TEST fortran-interface PROPERTY ENVIRONMENT "KINFORGE_BUILD=${PROJECT_BINARY_DIR}"
               "FC=${CMAKE_Fortran_COMPILER}" "CC=${CMAKE_C_COMPILER}" "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")
endif()

if(KINFORGE_TESTS AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize=")
  add_fortran_program(gpu test_gpu.f90)
  target_link_libraries(fortran_gpu PRIVATE Kinforge::fortran emulated_gpu)
  add_host_test(gpu fortran "all passed" fortran_gpu)
endif()

if(KINFORGE_TESTS AND TARGET Kinforge::mpi)
  find_package(MPI QUIET COMPONENTS C Fortran)
  if(MPI_Fortran_HAVE_F90_MODULE)
    add_fortran_program(balancer test_balancer.f90)
    target_link_libraries(fortran_balancer PRIVATE Kinforge::fortran Kinforge::mpi MPI::MPI_Fortran)
    add_host_test(balancer fortran "all passed" "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG} 2
                  $<TARGET_FILE:fortran_balancer>)
  endif()
endif()

get_property(tests DIRECTORY PROPERTY TESTS)
allow_ranks(${tests})
# PETSc starts MPI too, and Open MPI's processes would race for one session folder.
list(FILTER tests INCLUDE REGEX "module|balancer")
set_tests_properties(${tests} PROPERTIES RESOURCE_LOCK mpi_session)
