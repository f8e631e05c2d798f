# An installed Kinforge serves Fortran even if it was built without that compiler.
add_library(kinforge_fortran_inquiries OBJECT inquiries.c)
kinforge_compile(kinforge_fortran_inquiries)
kinforge_add_objects(kinforge kinforge_fortran_inquiries)

# Users compile one file, so the modules are joined, each after those that it uses.
set(parts constants structs conversions errors arrays fields grid cells model mechanism config solver studies system
          linear_algebra reactor block equilibrium flame balancer kinforge)
set(joined "")
foreach(part IN LISTS parts)
  file(READ ${part}.f90 text)
  string(APPEND joined "${text}\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${part}.f90)
endforeach()
file(CONFIGURE OUTPUT "${kinforge_fortran_source}" CONTENT "@joined@" @ONLY)

if(KINFORGE_HAS_FORTRAN)
  include("${PROJECT_SOURCE_DIR}/cmake/KinforgeFortran.cmake")
  kinforge_add_fortran_module("${kinforge_fortran_source}")
  if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
    target_compile_options(kinforge_fortran PRIVATE -std=f2018 -Wall -Wextra -Wconversion
      $<$<CONFIG:Release>:-O2> $<$<BOOL:${KINFORGE_WERROR}>:-Werror>)
  endif()
endif()
