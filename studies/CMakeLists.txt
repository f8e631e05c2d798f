add_library(kinforge_studies OBJECT
  ignition/classify.c ignition/criterion.c ignition/history.c ignition/run.c ignition/sensitivity.c ignition/sweep.c
  stirred/sensitivity.c stirred/steady.c)
kinforge_compile(kinforge_studies)
kinforge_add_objects(kinforge kinforge_studies)

add_subdirectory(cases)
