# CHEMKIN-II's calls, from Fortran.

function(add_chemkin_program name)
  add_executable(chemkin_${name} ${ARGN})
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  file(MAKE_DIRECTORY "${folder}")
  set_target_properties(chemkin_${name} PROPERTIES Fortran_MODULE_DIRECTORY "${folder}")
  target_compile_options(chemkin_${name} PRIVATE -O0)
  target_link_libraries(chemkin_${name} PRIVATE Kinforge::chemkin $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran>)
endfunction()

# Further arguments are gfortran's flags.
function(add_chemkin_test name)
  add_chemkin_program(${name} harness.f90 main.f90 test_values.f90 test_work_arrays.f90)
  target_compile_options(chemkin_${name} PRIVATE "$<$<Fortran_COMPILER_ID:GNU>:-ffpe-trap=invalid,zero,overflow;${ARGN}>")
  add_host_test(${name} chemkin "all passed" chemkin_${name} "${PROJECT_SOURCE_DIR}/tests")
  set_tests_properties(chemkin-${name} PROPERTIES WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/${name}")
endfunction()

add_chemkin_test(calls)
if(KINFORGE_TESTS)
  add_chemkin_test(wide_integers -fdefault-integer-8)
endif()

add_chemkin_program(host host.f)
add_host_test(host chemkin "^H2 +2\\.016 +-0.*\nN2 +28\\.014" chemkin_host)
set_tests_properties(chemkin-host PROPERTIES WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/tests/data/chemkin")

add_chemkin_program(times EXCLUDE_FROM_ALL harness.f90 time_calls.f90)
