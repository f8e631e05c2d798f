# These run in CI. bare_debian and fetch_content take minutes, so are run by hand.
add_library(shipped_mechanism OBJECT shipped.c)
target_link_libraries(shipped_mechanism PRIVATE Kinforge::kinforge)
if(CMAKE_CROSSCOMPILING OR NOT KINFORGE_INSTALL OR NOT KINFORGE_STATIC)
  return()
endif()

set(prefix "${CMAKE_CURRENT_BINARY_DIR}/moved prefix")

function(add_install_test script)
  string(REPLACE _ - name install-${script})
  add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
  set_property(TEST ${name} PROPERTY ENVIRONMENT "KINFORGE_SOLVERS=${solver_words}" "NM=${CMAKE_NM}"
               "CC=${CMAKE_C_COMPILER}" "CFLAGS=${CMAKE_C_FLAGS}")
  if(script STREQUAL "tree")
    set_property(TEST ${name} PROPERTY FIXTURES_SETUP installation)
  else()
    set_property(TEST ${name} PROPERTY FIXTURES_REQUIRED installation)
  endif()
endfunction()

add_install_test(tree "${PROJECT_BINARY_DIR}" "${prefix}")
add_install_test(job "-DCMAKE_PREFIX_PATH=${prefix}")
add_install_test(pkg_config "${prefix}" $<TARGET_FILE:gri30> $<TARGET_PROPERTY:gri30,INTERFACE_INCLUDE_DIRECTORIES>)
add_install_test(subproject)
foreach(script cmake_package exports headers shell_help)
  add_install_test(${script} "${prefix}")
endforeach()
set_tests_properties(install-shell-help PROPERTIES SKIP_RETURN_CODE 77)

# A package can be made only of Debian's own libraries.
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
find_program(FILE_PROGRAM file)
if(DPKG_SHLIBDEPS AND FILE_PROGRAM AND NOT DEFINED ENV{CMAKE_PREFIX_PATH} AND NOT CMAKE_PREFIX_PATH)
  add_install_test(package "${PROJECT_BINARY_DIR}")
endif()
keep_mpi_alone()
