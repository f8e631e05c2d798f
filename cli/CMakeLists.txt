add_executable(kinforge_cli
  arguments.c launch.c main.c
  input/cell_block.c input/column_names.c input/measured.c input/states.c input/states_header.c
  output/curves.c output/destinations.c output/equilibrium_plot.c output/flame_plot.c output/flame_tables.c
  output/graphviz.c output/history.c output/history_plot.c
  output/html.c output/outlet_plot.c output/output_rows.c output/path_graph.c output/plot.c output/plot_marks.c
  output/plot_scale.c output/production_table.c output/progress.c output/range_plot.c output/ranking_plot.c
  output/reaction_source.c output/results.c output/species_plot.c output/svg_text.c output/sweep_plot.c output/titles.c
  commands/advance.c commands/check.c commands/check_model.c commands/convert.c commands/equilibrium.c commands/eval.c
  commands/flame.c commands/generate.c commands/info.c commands/outlets.c commands/run.c commands/run_paths.c
  commands/sensitivity.c commands/steady.c commands/sweep.c
  commands/check_gpu/check_gpu.c commands/check_gpu/ignition_cells.c commands/check_gpu/trial.c
  commands/compare/candidates.c commands/compare/compare.c commands/compare/isolation.c commands/compare/page.c
  commands/compare/ranking.c commands/compare/reference.c commands/compare/stop.c commands/compare/tolerances.c
  commands/compare/workload.c
  commands/reduce/cells.c commands/reduce/comparison.c commands/reduce/reduce.c commands/reduce/report.c
  commands/reduce/tables.c
  commands/validate/arrhenius.c commands/validate/batches.c commands/validate/chemked.c
  commands/validate/chemked_history.c commands/validate/compression.c commands/validate/credit.c
  commands/validate/data_files.c commands/validate/entrants.c commands/validate/formula.c commands/validate/matching.c
  commands/validate/configs.c commands/validate/shared_case.c
  commands/validate/misses.c commands/validate/prediction.c commands/validate/preparation.c
  commands/validate/quantity.c commands/validate/ranking.c commands/validate/report.c commands/validate/score.c
  commands/validate/shots.c commands/validate/table.c commands/validate/tasks.c commands/validate/trace.c
  commands/validate/validate.c)
add_executable(Kinforge::cli ALIAS kinforge_cli)
kinforge_compile(kinforge_cli)
target_link_libraries(kinforge_cli PRIVATE kinforge_cases kinforge_reduce)
set_target_properties(kinforge_cli PROPERTIES
  OUTPUT_NAME kinforge EXPORT_NAME cli RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
