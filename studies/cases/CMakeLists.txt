# What the program and the Python package share.
add_library(kinforge_cases STATIC
  apparatus.c case.c case_state.c composition.c element_paths.c equilibrium.c extents.c flame_case.c flame_order.c
  flames.c mixture.c multipliers.c outlets.c range.c reactor.c reduced_ranges.c sensitivity.c setup.c
  species_choice.c steady.c sweep.c tasks.c volume_history.c)
kinforge_compile(kinforge_cases)
find_package(Threads REQUIRED)
target_link_libraries(kinforge_cases PUBLIC kinforge_support kinforge Threads::Threads)
