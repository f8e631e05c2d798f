add_executable(kinforge_cli
  advance.c arguments.c cell_block.c check.c column_names.c convert.c csv.c destinations.c eval.c generate.c
  history.c info.c main.c measured.c output_rows.c plot.c probes.c progress.c results.c run.c sensitivity.c
  states.c states_header.c steady.c sweep.c sweep_plot.c
  compare/compare.c compare/contenders.c compare/isolation.c compare/ladder.c compare/page.c
  compare/ranking.c compare/reference.c compare/workload.c)
add_executable(Kinforge::cli ALIAS kinforge_cli)
kinforge_compile(kinforge_cli)
target_link_libraries(kinforge_cli PRIVATE kinforge_cases)
set_target_properties(kinforge_cli PROPERTIES
  OUTPUT_NAME kinforge EXPORT_NAME cli RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
