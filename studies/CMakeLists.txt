add_library(kinforge_studies OBJECT stirred/steady.c)
kinforge_compile(kinforge_studies)
kinforge_add_objects(kinforge kinforge_studies)

add_subdirectory(cases)
