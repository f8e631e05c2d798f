include("${PROJECT_SOURCE_DIR}/cmake/KinforgeFortran.cmake")
kinforge_add_fortran_module(kinforge.f90)
if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  target_compile_options(kinforge_fortran PRIVATE -std=f2018 -Wall -Wextra -Wconversion
    $<$<BOOL:${KINFORGE_WERROR}>:-Werror>)
endif()
