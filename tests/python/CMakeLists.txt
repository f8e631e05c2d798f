# The system's Python may have SciPy where the first on the path lacks it.
set(python "${Python3_EXECUTABLE}")
execute_process(COMMAND "${python}" -c "import scipy" RESULT_VARIABLE lacking ERROR_QUIET)
if(lacking)
  set(python /usr/bin/python3)
  execute_process(COMMAND "${python}" -c "import scipy" RESULT_VARIABLE lacking ERROR_QUIET)
endif()

add_test(NAME python-package COMMAND "${python}" -B -m unittest discover "${CMAKE_CURRENT_SOURCE_DIR}")
add_test(NAME python-example COMMAND "${python}" -B "${PROJECT_SOURCE_DIR}/examples/scipy_ignition.py")
set_tests_properties(python-example PROPERTIES PASS_REGULAR_EXPRESSION "1\\.1002 ms.*2902\\.67 K")
set_tests_properties(python-package python-example PROPERTIES LABELS python ENVIRONMENT
  "PYTHONPATH=${PROJECT_BINARY_DIR}/python;KINFORGE_SOLVERS=${solver_words};${lone_mpi}")
set_property(TEST python-package APPEND PROPERTY ENVIRONMENT "KINFORGE_RATE_LAWS_LIBRARY=$<TARGET_FILE:fault_model>"
             ${emulated_gpu})
set_tests_properties(python-package PROPERTIES COST 10) # so that it does not run alone at the end
if(lacking OR CMAKE_CROSSCOMPILING)
  set_tests_properties(python-package python-example PROPERTIES DISABLED ON)
endif()
