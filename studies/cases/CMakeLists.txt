# What the program and the Python package share.
add_library(kinforge_cases STATIC case.c case_state.c composition.c equilibrium.c range.c sensitivity.c setup.c
  species_choice.c steady.c sweep.c)
kinforge_compile(kinforge_cases)
find_package(Threads REQUIRED)
target_link_libraries(kinforge_cases PUBLIC kinforge_support kinforge Threads::Threads)
