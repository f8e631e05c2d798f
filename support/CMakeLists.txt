# Each library and the program link their own hidden copy of what they use.
add_library(kinforge_support STATIC
  arena.c cell_table.c dictionary.c error.c installation.c lines.c names.c number.c output.c
  refit_settings.c settings.c text.c units.c yaml_text.c yaml_tree.c yaml_values.c)
kinforge_compile(kinforge_support)
target_include_directories(kinforge_support SYSTEM PRIVATE "${YAML_INCLUDE_DIR}")
target_link_libraries(kinforge_support PUBLIC "${YAML_LIBRARY}" m ${CMAKE_DL_LIBS})
