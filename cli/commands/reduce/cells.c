#include "cli/commands/reduce/cells.h"

#include "cli/commands/reduce/tables.h"
#include "studies/reduce/from_cells.h"
#include "studies/reduce/request.h"
#include "support/formats/cell_table.h"

static const char *describe(kf_arena *arena, const kf_simulation *steps,
                            kf_names tables, size_t rows) {
  kf_text text = {.arena = arena};
  double dt[2] = {HUGE_VAL, 0};
  for (int i = 0; i < steps->points.count; i++)
    kf_widen(dt, steps->points.items[i]->dt);
  kf_print(&text, "%s steps of %g", kf_reactor_names().items[steps->reactor],
           dt[0]);
  if (dt[0] < dt[1])
    kf_print(&text, " to %g", dt[1]);
  kf_print(&text, " s, in %sthe %zu cells of %s",
           rows > (size_t)steps->points.count ? "a sample of " : "", rows,
           kf_file_name(tables.items[0]));
  if (tables.count > 1)
    kf_print(&text, " and %d more", tables.count - 1);
  return kf_string(&text);
}

bool kf_read_cells_to_reduce_for(kf_arena *arena, const kf_arguments *arguments,
                                 kf_names tables, kf_reduction *r,
                                 kf_simulation *steps, kf_error *error) {
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  if (!kf_mechanism_of_operand(arena, arguments, false, &mechanism, error) ||
      !kf_make_model(arena, arguments, mechanism, &model, error) ||
      !kf_start_reduction(arena, arguments, NULL, mechanism, model, r, error) ||
      !kf_start_cell_steps(r, arguments, steps))
    return false;
  size_t rows = 0;
  if (!kf_read_tables(r, arguments, tables, steps, &rows))
    return false;
  if (rows > (size_t)steps->points.count)
    kf_print_warning(arguments,
                     "the error is measured on %d of the %zu cells, spread "
                     "evenly over T, P and phi",
                     steps->points.count, rows);
  steps->description = describe(arena, steps, tables, rows);
  return true;
}

void kf_write_reduced_cells(const kf_reduction *r, const kf_simulation *steps,
                            FILE *out) {
  const kf_model *model = r->result.model;
  const kf_point_cells b = kf_make_cells(
      &(kf_simulation_call){r->arena, steps, &r->result, r->error},
      KF_POINTS_IN(steps->points));
  const kf_cell_table table = {out, kf_model_names(r->arena, model),
                               kf_reactor_names().items[steps->reactor],
                               kf_measure_prefixes[KF_BY_CONCENTRATION],
                               .has_forcing = b.has_forcing};
  kf_write_cell_header(&table);
  for (size_t i = 0; i < b.count; i++) {
    const double *y = b.y + i * b.size;
    kf_write_cell_row(&table,
                      &(kf_cell_row){(long long)i, "ok", b.dt[i], .T = y[0],
                                     .amounts = y + 1,
                                     .forcing = b.forcing + i * b.size});
  }
}
