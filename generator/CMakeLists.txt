file(GLOB embedded CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/kernels/*.h" emit/templates/*.in)
add_custom_command(
  OUTPUT embedded.c
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${embedded}" -DOUTPUT=embedded.c
          -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  DEPENDS ${embedded} "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  VERBATIM)

add_library(kinforge_generator OBJECT
  describe.c lint.c mechanism.c
  read/cantera.c read/cantera_rate.c read/cantera_reaction.c read/cantera_species.c
  read/cantera_transport.c read/checks.c read/chemistry.c read/elements.c read/equation.c read/unit_system.c
  plan/elimination.c plan/jacobian.c plan/plan.c plan/rates.c plan/refit.c
  plan/safe_temperatures.c
  emit/decorators.c emit/dispatch.c emit/emit.c emit/quoting.c emit/renaming.c emit/style.c
  emit/tables.c emit/template.c emit/variables.c
  "${CMAKE_CURRENT_BINARY_DIR}/embedded.c"
  load/load.c)
kinforge_compile(kinforge_generator)
target_sources(kinforge PRIVATE $<TARGET_OBJECTS:kinforge_generator>)

kinforge_add_per_instruction_set(load/builtin_one_lane.c portable avx2)
kinforge_add_per_instruction_set(load/builtin_vector.c portable avx2 avx512)
