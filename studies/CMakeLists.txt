add_library(kinforge_studies OBJECT
  equilibrium/balance.c equilibrium/components.c equilibrium/equilibrium.c equilibrium/gas.c equilibrium/hugoniot.c
  equilibrium/waves.c
  ignition/classify.c ignition/criterion.c ignition/history.c ignition/run.c ignition/sensitivity.c ignition/sweep.c
  stirred/path.c stirred/sensitivity.c stirred/steady.c)
kinforge_compile(kinforge_studies)
kinforge_add_objects(kinforge kinforge_studies)

add_subdirectory(flame)
add_subdirectory(cases)
add_subdirectory(reduce)
