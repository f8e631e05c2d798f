# Each library and the program link their own hidden copy of what they use.
add_library(kinforge_support STATIC
  arena.c dictionary.c encoding.c error.c even_sample.c lines.c names.c number.c output.c shared_library.c
  text.c units.c yaml_text.c yaml_tree.c yaml_values.c
  formats/cell_table.c formats/csv.c formats/reduction_record.c formats/refit_settings.c formats/settings.c)
kinforge_compile(kinforge_support)
target_include_directories(kinforge_support SYSTEM PRIVATE "${YAML_INCLUDE_DIR}")
target_link_libraries(kinforge_support PUBLIC "${YAML_LIBRARY}" m ${CMAKE_DL_LIBS}
                      $<$<BOOL:${ICONV_LIBRARY}>:${ICONV_LIBRARY}>)

# The one source that differs between the two kinds of library.
target_sources(kinforge PRIVATE installation.c)
if(KINFORGE_STATIC)
  add_library(kinforge_static_installation OBJECT installation.c)
  kinforge_compile(kinforge_static_installation)
  target_compile_definitions(kinforge_static_installation PRIVATE KF_STATIC_PREFIX="${CMAKE_INSTALL_PREFIX}")
  kinforge_add_objects(kinforge_static kinforge_static_installation)
endif()
