find_path(CMOCKA_INCLUDE_DIR cmocka.h REQUIRED)
find_library(CMOCKA_LIBRARY cmocka REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

set(solvers rodas4)
foreach(solver cvodes arkode petsc)
  string(TOUPPER ${solver} family)
  if(KINFORGE_HAS_${family})
    list(APPEND solvers ${solver})
  endif()
endforeach()

# Open MPI's processes race for one session folder when tests run side by side.
# This spares the current folder's tests that have been added so far.
set(lone_mpi OMPI_MCA_orte_create_session_dirs=0 OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1
    OMPI_MCA_btl=self)
function(keep_mpi_alone)
  get_property(tests DIRECTORY PROPERTY TESTS)
  set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ${lone_mpi})
endfunction()

list(JOIN solvers " " solver_words)

# Runs a unittest module of the current folder. Further arguments are its environment.
function(add_python_test name module)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${module}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_property(TEST ${name} PROPERTY ENVIRONMENT "KINFORGE=$<TARGET_FILE:kinforge_cli>"
    "KINFORGE_SOLVERS=${solver_words}" "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli" ${ARGN})
endfunction()

# Tests include the manual's snippets from here.
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
set(snippets "${CMAKE_CURRENT_BINARY_DIR}/snippets")
execute_process(COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/docs/blocks.py" "${snippets}")
include_directories("${snippets}")

# The library, with cmocka.

kinforge_add_mechanism(rate_laws data/rate_laws.yaml)
# cli/test_generate.py counts on this for the warnings that need an optimiser.
target_compile_options(rate_laws PRIVATE -Wall -Wextra -Wconversion -Wshadow -Wmissing-prototypes -pedantic
  $<$<BOOL:${KINFORGE_WERROR}>:-Werror>)

# A sanitized model is slow to compile. So only the one with every law is
# checked, and the library's own copy of the kernels shows undefined behaviour.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=")
  target_compile_options(gri30 PRIVATE -Ualways_inline -fno-sanitize=all)
  target_compile_options(rate_laws PRIVATE -Og -Dalways_inline=unused -fno-sanitize=undefined)
endif()
# The tests spend their time in these two. Their variables stay in registers
# without the check of scopes, which rate_laws makes on the same kernels.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=[a-z,]*address")
  foreach(kernels one_lane vector)
    target_compile_options(kinforge_builtin_${kernels}_portable PRIVATE
      -O1 -Ualways_inline -fno-sanitize-address-use-after-scope)
  endforeach()
endif()

function(add_test_program name)
  add_executable(${name} ${ARGN})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_include_directories(${name} SYSTEM PRIVATE "${CMOCKA_INCLUDE_DIR}")
  target_compile_definitions(${name} PRIVATE _GNU_SOURCE
    RATE_LAWS_FILE="${PROJECT_SOURCE_DIR}/tests/data/rate_laws.yaml"
    MANY_THREADS="$<IF:$<BOOL:${OpenMP_C_FOUND}>,3,1>")
  target_compile_options(${name} PRIVATE -O0) # their time is spent in the library
  target_link_libraries(${name} PRIVATE Kinforge::kinforge "${CMOCKA_LIBRARY}" m)
endfunction()

foreach(name reactor block lanes methods auto loose_rtol rate_derivatives)
  add_test_program(test_${name} library/test_${name}.c)
  target_link_libraries(test_${name} PRIVATE gri30 rate_laws)
  add_test(NAME ${name} COMMAND test_${name})
endforeach()

target_compile_definitions(test_block PRIVATE TWO_STEP_FILE="${CMAKE_CURRENT_SOURCE_DIR}/soak/two_step.yaml")

add_test_program(test_properties library/test_properties.c)
target_link_libraries(test_properties PRIVATE gri30)
add_test(NAME host-properties COMMAND test_properties WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")

add_test_program(test_multicomponent library/test_multicomponent.c)
target_link_libraries(test_multicomponent PRIVATE gri30)
add_test(NAME multicomponent COMMAND test_multicomponent WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")

add_test_program(test_locale library/test_locale.c)
add_test(NAME locale COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/with_comma_locale"
         ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:test_locale>
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/data")
set_tests_properties(locale PROPERTIES SKIP_RETURN_CODE 77)

add_test_program(test_paths library/test_paths.c)
target_link_libraries(test_paths PRIVATE soak_cells)
add_test(NAME paths COMMAND test_paths auto ${solvers})
add_test(NAME soak-paths COMMAND test_paths)

add_test_program(test_terms library/test_terms.c)
add_test(NAME terms COMMAND test_terms auto ${solvers})

add_test_program(test_equilibrium library/test_equilibrium.c)
add_test(NAME equilibrium COMMAND test_equilibrium)

add_test_program(test_extract library/test_extract.c)
add_test(NAME extract COMMAND test_extract)

add_test_program(test_fork library/test_fork.c)
add_test(NAME fork COMMAND test_fork)

add_test_program(test_interrupts library/test_interrupts.c)
foreach(solver auto ${solvers})
  if(NOT solver STREQUAL rodas4)
    add_test(NAME interrupts-${solver} COMMAND test_interrupts ${solver})
  endif()
endforeach()

add_test_program(test_failed_cells library/test_failed_cells.c)
add_test(NAME failed-cells COMMAND test_failed_cells)

add_test_program(test_reduced_range library/test_reduced_range.c)
add_test(NAME reduced-range COMMAND test_reduced_range auto ${solvers} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")

add_test_program(test_cell_sample library/test_cell_sample.c)
add_test(NAME cell-sample COMMAND test_cell_sample $<$<NOT:$<BOOL:${CMAKE_CROSSCOMPILING}>>:$<TARGET_FILE:kinforge_cli>>
         COMMAND_EXPAND_LISTS)

add_test_program(test_rules library/test_rules.c library/rule_answers.c library/rule_work.c
                 library/rule_gases.c library/switched_pipeline.c)
set_source_files_properties(library/switched_pipeline.c PROPERTIES COMPILE_OPTIONS "-Og;-Dalways_inline=unused")
add_test(NAME rules COMMAND test_rules WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")

add_test_program(test_systems library/test_systems.c)
add_test_program(test_cells library/test_cells.c)
add_test_program(test_hard_cells library/test_hard_cells.c)
add_test_program(test_traps library/test_traps.c)
target_link_libraries(test_traps PRIVATE gri30)
foreach(solver auto ${solvers})
  add_test(NAME hard-cells-${solver} COMMAND test_hard_cells ${solver})
  add_test(NAME traps-${solver} COMMAND test_traps ${solver})
endforeach()
foreach(solver IN LISTS solvers)
  add_test(NAME systems-${solver} COMMAND test_systems ${solver})
  add_test(NAME cells-${solver}-dense COMMAND test_cells ${solver} dense)
  add_test(NAME cells-${solver}-sparse COMMAND test_cells ${solver} sparse)
endforeach()

add_test_program(test_joined_cells library/test_joined_cells.c)
foreach(solver IN LISTS solvers)
  if(NOT solver STREQUAL rodas4)
    add_test(NAME joined-cells-${solver} COMMAND test_joined_cells ${solver})
  endif()
endforeach()

foreach(package cvode cvodes arkode)
  if(TARGET Kinforge::sundials AND TARGET SUNDIALS::${package})
    set(name test_${package}_blocks)
    add_test_program(${name} library/test_sundials_blocks.c)
    string(TOUPPER WITH_${package} chosen)
    target_compile_definitions(${name} PRIVATE ${chosen} HAS_KLU=$<BOOL:${KINFORGE_HAS_KLU}>)
    target_link_libraries(${name} PRIVATE SUNDIALS::${package} Kinforge::sundials SUNDIALS::nvecmanyvector)
    if(KINFORGE_HAS_KLU)
      target_include_directories(${name} SYSTEM PRIVATE "${KLU_INCLUDE_DIR}")
      target_link_libraries(${name} PRIVATE SUNDIALS::sunlinsolklu)
    endif()
    add_test(NAME ${package}-blocks COMMAND ${name})
  endif()
endforeach()

if(TARGET Kinforge::cvodes)
  add_test_program(test_sundials_settings library/test_sundials_settings.c)
  add_test(NAME cvodes-settings COMMAND test_sundials_settings cvodes)
  if(KINFORGE_HAS_ARKODE)
    add_test(NAME arkode-settings COMMAND test_sundials_settings arkode)
  endif()
  add_test_program(test_cvodes_hosts library/test_cvodes_hosts.c)
  target_link_libraries(test_cvodes_hosts PRIVATE Kinforge::cvodes SUNDIALS::nvecmanyvector)
  add_test(NAME cvodes-host-sensitivities COMMAND test_cvodes_hosts)
  set(others gmres)
  if(KINFORGE_HAS_KLU)
    list(APPEND others klu)
  endif()
  foreach(other IN LISTS others)
    add_test(NAME systems-cvodes-${other} COMMAND test_systems cvodes ${other})
    add_test(NAME cells-cvodes-${other} COMMAND test_cells cvodes ${other})
  endforeach()
endif()

if(TARGET Kinforge::petsc)
  foreach(name premixed_flames counterflow_flames flame_calls)
    add_test_program(test_${name} library/test_${name}.c)
    add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  endforeach()
  add_test_program(test_petsc_hosts library/test_petsc_hosts.c)
  target_link_libraries(test_petsc_hosts PRIVATE Kinforge::petsc)
  foreach(started petsc mpi nothing)
    add_test(NAME petsc-host-starts-${started} COMMAND test_petsc_hosts ${started})
  endforeach()
  add_test_program(test_petsc_abi library/test_petsc_abi.c ../adapters/petsc/abi.c)
  target_link_libraries(test_petsc_abi PRIVATE Kinforge::petsc)
  add_test(NAME petsc-abi COMMAND test_petsc_abi)
  # Debian's libpetsc-complex3.18 is a second PETSc of the same version.
  string(REGEX MATCH "^[0-9]+\\.[0-9]+" petsc_version "${PETSc_VERSION}")
  find_library(KINFORGE_COMPLEX_PETSC libpetsc_complex.so.${petsc_version})
  if(KINFORGE_COMPLEX_PETSC)
    add_test_program(test_other_petsc library/test_petsc_abi.c ../adapters/petsc/abi.c)
    target_link_libraries(test_other_petsc PRIVATE "${KINFORGE_COMPLEX_PETSC}" Kinforge::petsc)
    add_test(NAME petsc-abi-complex COMMAND test_other_petsc complex)
  endif()
  foreach(other klu gmres)
    add_test(NAME cells-petsc-${other} COMMAND test_cells petsc ${other})
  endforeach()
endif()

foreach(set IN LISTS KINFORGE_INSTRUCTION_SETS)
  add_library(probes_${set} OBJECT library/vector_probes.c)
  target_include_directories(probes_${set} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_compile_options(probes_${set} PRIVATE ${KINFORGE_FLAGS_${set}})
  add_test_program(test_vector_math_${set} library/test_vector_math.c $<TARGET_OBJECTS:probes_${set}>)
  add_test(NAME vector-math-${set} COMMAND test_vector_math_${set})
  set_tests_properties(vector-math-${set} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

option(KINFORGE_TEST_GENERATED "Test generated code alone, in C, C++, Kokkos and CUDA" ON)
if(KINFORGE_TEST_GENERATED)
  add_subdirectory(generated)
endif()
add_subdirectory(soak)
add_subdirectory(faults)
add_subdirectory(gpu)
if(TARGET emulated_gpu)
  set(emulated_gpu "KINFORGE_EMULATED_GPU=$<TARGET_FILE:emulated_gpu>")
endif()
add_subdirectory(install)
add_subdirectory(docs)
add_subdirectory(layout)
add_subdirectory(released)

# The commands, with Python's unittest.

foreach(name against_cantera.Histories against_cantera.Evaluations cases check.Check check.Faults
             chemkin compare delay_accuracy destinations encodings equilibrium experiments float generate global_schemes
             gpu ignition limits mechanism_files methods mixtures paths petsc plot progress properties rates
             reduce.Cells reduce.Hydrocarbons reduce.Hydrogen refit sensitivity slow_ignition stirred tables transport unusual_reactions verdicts)
  add_python_test(cli-${name} test_${name} ${emulated_gpu})
endforeach()
add_python_test(cli-validate test_validate "KINFORGE_THREADS=$<IF:$<BOOL:${OpenMP_C_FOUND}>,3,1>")

# The examples. Cantera gives 2902.67 K for their methane, as the last row of its
# history in data/expected.json.gz.

function(add_example_test name)
  add_test(NAME example-${name} COMMAND ${ARGN})
  set_tests_properties(example-${name} PROPERTIES
    PASS_REGULAR_EXPRESSION "T after 2 ms: 2902\\.6[678] K" FAIL_REGULAR_EXPRESSION "ERROR|error")
endfunction()

foreach(solver IN LISTS solvers)
  add_example_test(config-${solver} any_solver "${PROJECT_SOURCE_DIR}/examples/solvers/${solver}.yaml")
endforeach()
if(TARGET own_cvodes)
  add_example_test(own-cvodes own_cvodes)
  # Cantera's reactor, with a wall of UA / V = 1e4 W/(m^3 K) at 300 K, ends at 2868.998 K.
  add_test(NAME example-own-terms COMMAND own_terms)
  set_tests_properties(example-own-terms PROPERTIES PASS_REGULAR_EXPRESSION "wall: 2869\\.0 K")
endif()
if(TARGET own_petsc)
  foreach(type bdf rosw arkimex)
    add_example_test(own-petsc-${type} own_petsc -ts_type ${type})
  endforeach()
  foreach(form sparse klu gmres)
    add_example_test(own-petsc-${form} own_petsc -kf_linear_solver ${form})
  endforeach()
endif()

# The scripts that use these compile them by themselves. Here they are only checked.
add_library(verification_loops OBJECT verification/loops.c)
add_library(timing_programs OBJECT bench/time_flames.c bench/time_flow.c bench/time_properties.c)
target_link_libraries(timing_programs PRIVATE Kinforge::kinforge)

keep_mpi_alone()

add_test_program(test_flame_order library/test_flame_order.c)
target_link_libraries(test_flame_order PRIVATE kinforge_cases)
add_test(NAME flame-order COMMAND test_flame_order)

# It comes after keep_mpi_alone, since it also starts ranks.
add_python_test(cli-flame test_flame)
if(TARGET Kinforge::petsc)
  list(JOIN MPIEXEC_PREFLAGS " " preflags)
  set_property(TEST cli-flame APPEND PROPERTY ENVIRONMENT
    "KINFORGE_LAUNCHER=${MPIEXEC_EXECUTABLE} ${preflags} ${MPIEXEC_NUMPROC_FLAG}")
  allow_ranks(cli-flame)
endif()

if(TARGET Kinforge::petsc)
  # In the test of blocks, each rank also solves alone, and compares the two.
  foreach(part blocks layouts)
    add_test_program(test_petsc_${part} library/test_petsc_${part}.c)
    target_link_libraries(test_petsc_${part} PRIVATE Kinforge::petsc)
    add_test(NAME petsc-${part} COMMAND "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG} 3
             $<TARGET_FILE:test_petsc_${part}>)
    set_tests_properties(petsc-${part} PROPERTIES LABELS mpi TIMEOUT 240 PROCESSORS 2)
    allow_ranks(petsc-${part})
  endforeach()
endif()

add_subdirectory(python)
