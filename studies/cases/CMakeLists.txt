# What the program and the Python package share.
add_library(kinforge_cases STATIC case.c case_state.c composition.c range.c sensitivity.c setup.c
  element_paths.c extents.c species_choice.c steady.c sweep.c)
kinforge_compile(kinforge_cases)
target_link_libraries(kinforge_cases PUBLIC kinforge_support kinforge)
