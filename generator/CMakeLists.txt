file(GLOB embedded CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/kernels/*/*.h" emit/templates/*.in)
add_custom_command(
  OUTPUT embedded.c
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${embedded}" -DOUTPUT=embedded.c
          -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  DEPENDS ${embedded} "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
  VERBATIM)

add_library(kinforge_generator OBJECT
  describe.c lint.c mechanism.c
  chemistry/chemistry.c chemistry/elements.c chemistry/extract.c chemistry/fingerprint.c chemistry/multiply.c
  chemistry/reduced_ranges.c chemistry/same_species.c chemistry/thermo_models.c
  convert/convert.c convert/reactions.c
  read/common/checks.c read/common/duplicates.c read/common/findings.c read/common/locate.c read/read.c
  read/cantera/equation.c read/cantera/linear_burke.c read/cantera/phase.c read/cantera/rate.c
  read/cantera/reaction.c read/cantera/sections.c read/cantera/species.c read/cantera/thermo.c
  read/cantera/transport.c read/cantera/unit_system.c
  read/chemkin/cards.c read/chemkin/chemkin.c read/chemkin/equation.c read/chemkin/keywords.c
  read/chemkin/reactions.c read/chemkin/sections.c read/chemkin/thermo.c read/chemkin/transport.c
  read/chemkin/search.c read/chemkin/tree.c read/chemkin/words.c
  plan/collisions.c plan/elimination.c plan/families.c plan/float_plan.c plan/jacobian.c plan/kinetic_theory.c
  plan/least_squares.c plan/multicomponent.c plan/pattern.c
  plan/plan.c plan/rates.c plan/refit.c plan/safe_temperatures.c plan/thermo.c plan/transport.c
  emit/decorators.c emit/dispatch.c emit/emit.c emit/quoting.c emit/renaming.c emit/style.c emit/style_reader.c
  emit/species_enum.c emit/table_notes.c emit/tables.c emit/template.c emit/variables.c
  "${CMAKE_CURRENT_BINARY_DIR}/embedded.c"
  load/float_tables.c load/load.c load/rate_coefficients.c)
kinforge_compile(kinforge_generator)
kinforge_add_objects(kinforge kinforge_generator)

kinforge_add_per_instruction_set(load/builtin_one_lane.c portable avx2)
kinforge_add_per_instruction_set(load/builtin_vector.c portable avx2 avx512)
kinforge_add_per_instruction_set(load/builtin_float.c portable avx2 avx512)
