find_package(Threads REQUIRED)

add_library(fault_model MODULE $<TARGET_OBJECTS:rate_laws>)
set_target_properties(fault_model PROPERTIES LINKER_LANGUAGE C LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(fault_model PRIVATE rate_laws)

function(add_fault_program name)
  add_test_program(${name} ${ARGN})
  add_dependencies(${name} fault_model)
  foreach(solver IN LISTS solvers)
    if(TARGET kinforge_${solver})
      add_dependencies(${name} kinforge_${solver})
    endif()
  endforeach()
  target_compile_definitions(${name} PRIVATE DATA_FOLDER="${PROJECT_SOURCE_DIR}/tests/data"
    INPUT_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/inputs" MODEL_LIBRARY="$<TARGET_FILE:fault_model>"
    HAS_CVODES=$<BOOL:${KINFORGE_HAS_CVODES}> HAS_KLU=$<BOOL:${KINFORGE_HAS_KLU}>)
endfunction()

add_fault_program(test_threads test_threads.c)
target_link_libraries(test_threads PRIVATE rate_laws Threads::Threads)
add_test(NAME faults-threads COMMAND test_threads ${solvers})

# The rest replace functions of glibc.
include(CheckSymbolExists)
check_symbol_exists(__GLIBC__ features.h KINFORGE_HAS_GLIBC)
if(NOT KINFORGE_HAS_GLIBC OR CMAKE_CROSSCOMPILING OR CMAKE_C_FLAGS MATCHES "sanitize=thread")
  keep_mpi_alone()
  return()
endif()

# A sanitizer allocates before it is ready to check anything.
set_source_files_properties(injector.c PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
if(CMAKE_C_FLAGS MATCHES "sanitize=[a-z,]*address")
  set_source_files_properties(injector.c PROPERTIES COMPILE_DEFINITIONS BESIDE_SANITIZER)
  set(selection -k one_byte) # the rest take seconds, and the plain build runs them
endif()
add_library(fault_trials OBJECT injector.c trials.c)
target_compile_definitions(fault_trials PRIVATE _GNU_SOURCE)
target_link_libraries(fault_trials PUBLIC Kinforge::kinforge ${CMAKE_DL_LIBS})

add_fault_program(test_allocations test_allocations.c)
target_link_libraries(test_allocations PRIVATE fault_trials)
foreach(solver IN LISTS solvers)
  string(REPLACE rodas4 core part ${solver})
  add_test(NAME faults-allocations-${part} COMMAND test_allocations ${part})
endforeach()

add_fault_program(test_command_allocations test_command_allocations.c
  $<TARGET_OBJECTS:kinforge_cli> $<TARGET_OBJECTS:kinforge_python>)
target_link_libraries(test_command_allocations PRIVATE fault_trials kinforge_reduce)
target_link_options(test_command_allocations PRIVATE LINKER:--wrap=main)
add_dependencies(test_command_allocations kinforge_cli kinforge_python)
foreach(file flow.yaml machine.yaml volume.csv
             brief.yaml case.yaml cells.csv measured.csv states.csv sweep.yaml)
  configure_file(inputs/${file} commands/${file} COPYONLY)
endforeach()
add_test(NAME faults-allocations-commands COMMAND test_command_allocations)

add_library(interruptions MODULE interruptions.c)
target_compile_definitions(interruptions PRIVATE _GNU_SOURCE)
target_compile_options(interruptions PRIVATE -fno-sanitize=all)
target_link_options(interruptions PRIVATE -fno-sanitize=all)
target_link_libraries(interruptions PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(interruptions PROPERTIES C_VISIBILITY_PRESET default
  LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
add_python_test(faults-outputs "${selection};test_outputs" "KINFORGE_THREADS=$<IF:$<BOOL:${OpenMP_C_FOUND}>,2,1>"
                "KINFORGE_INTERRUPTIONS=$<TARGET_FILE:interruptions>")

keep_mpi_alone()

if(TARGET Kinforge::mpi)
  add_fault_program(test_balancer_allocations test_balancer_allocations.c injector.c)
  target_link_libraries(test_balancer_allocations PRIVATE Kinforge::mpi)
  add_test(NAME faults-allocations-balancer COMMAND "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_PREFLAGS}
           ${MPIEXEC_NUMPROC_FLAG} 2 $<TARGET_FILE:test_balancer_allocations>)
  set_tests_properties(faults-allocations-balancer PROPERTIES LABELS mpi TIMEOUT 120)
  allow_ranks(faults-allocations-balancer)
endif()
