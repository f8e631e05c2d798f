add_test(NAME install-examples COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/examples"
         "${PROJECT_BINARY_DIR}" "${CMAKE_C_FLAGS}")
set_tests_properties(install-examples PROPERTIES DISABLED ${CMAKE_CROSSCOMPILING})
keep_mpi_alone()
