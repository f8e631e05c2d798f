# Defines Kinforge::fortran, which compiles the module with the project's own compiler.
function(kinforge_add_fortran_module source)
  set(modules "${CMAKE_CURRENT_BINARY_DIR}/kinforge_modules")
  add_library(kinforge_fortran STATIC "${source}")
  add_library(Kinforge::fortran ALIAS kinforge_fortran)
  set_target_properties(kinforge_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY "${modules}" POSITION_INDEPENDENT_CODE ON)
  target_include_directories(kinforge_fortran INTERFACE "${modules}")
  # Threads call it, which -fcheck=all would take for recursion.
  target_compile_options(kinforge_fortran PRIVATE $<$<Fortran_COMPILER_ID:GNU>:-frecursive>)
  target_link_libraries(kinforge_fortran PUBLIC Kinforge::kinforge)
endfunction()
