# The manual's snippets, commands and files, as blocks.py describes.
add_test_program(test_snippets test_snippets.c)
target_link_libraries(test_snippets PRIVATE gri30)
add_test(NAME docs-c COMMAND test_snippets $<TARGET_FILE:kinforge_cli>)
configure_file("${PROJECT_SOURCE_DIR}/examples/solvers/rodas4.yaml" solver.yaml COPYONLY)

enable_language(CXX)
add_test_program(test_cpp_snippets test_snippets.cpp)
target_link_libraries(test_cpp_snippets PRIVATE gri30)
target_compile_options(test_cpp_snippets PRIVATE -Wall -Wextra -pedantic-errors -Werror)
set_target_properties(test_cpp_snippets PROPERTIES LINKER_LANGUAGE C) # whose flags name any sanitizer
add_test(NAME docs-c++ COMMAND test_cpp_snippets)

foreach(solver cvodes petsc)
  if(TARGET Kinforge::${solver})
    add_test_program(test_${solver}_snippets test_${solver}_snippets.c)
    target_link_libraries(test_${solver}_snippets PRIVATE gri30 Kinforge::${solver})
    add_test(NAME docs-${solver} COMMAND test_${solver}_snippets)
  endif()
endforeach()
if(TARGET Kinforge::petsc)
  target_link_libraries(test_petsc_snippets PRIVATE Kinforge::mpi)
endif()
keep_mpi_alone()

add_python_test(docs-manual test_manual)
set_tests_properties(docs-manual PROPERTIES COST 50)
allow_ranks(docs-manual)
