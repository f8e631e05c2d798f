add_library(kinforge_reduce STATIC
  candidate.c check.c cut.c drgep.c from_case.c from_cells.c gain.c greedy.c header.c jobs.c jump.c measure.c
  network.c parent_states.c points.c reduce.c removals.c request.c
  simulations/burnt_gas.c simulations/burnt_temperature.c simulations/cell_step.c simulations/closed_reactor.c
  simulations/region.c simulations/simulation.c simulations/species.c simulations/steady_burning.c)
kinforge_compile(kinforge_reduce)
target_link_libraries(kinforge_reduce PUBLIC kinforge_cases)
