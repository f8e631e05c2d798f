#include "cli/commands/reduce/cells.h"

#include "cli/input/cell_block.h"
#include "studies/reduce/from_cells.h"
#include "studies/reduce/request.h"
#include "support/formats/cell_table.h"

/* Of longer tables a random sample is taken, which is smaller still if the
 * mechanism is large. */
enum { MOST_CELLS = 20000, MOST_VALUES = 1 << 22 };

static bool read_table(kf_reduction *r, const kf_arguments *arguments,
                       size_t capacity, kf_simulation *steps, size_t *rows) {
  const char *path = arguments->operands[1];
  kf_cell_block *b = KF_NEW(r->arena, kf_cell_block, 1);
  size_t own_rows = 0;
  if (!kf_open_cells(r->arena, arguments, r->model, capacity, b, r->error) ||
      !kf_sample_table(b, &own_rows, r->error))
    return false;
  if (!b->count)
    return kf_refuse(r->error, ((kf_place){path, 0}), "it has no cells");
  if (steps->points.count && b->kind != steps->reactor)
    return kf_refuse(r->error, ((kf_place){path, 0}),
                     "its reactor is %s, but that of %s is %s",
                     kf_reactor_names().items[b->kind], steps->place.file,
                     kf_reactor_names().items[steps->reactor]);
  kf_warn_of_block_outside(arguments, b);
  steps->reactor = b->kind;
  *rows += own_rows;
  for (size_t i = 0; i < b->count; i++)
    kf_add_point(
        r->arena, steps,
        (kf_point){b->y + i * b->size, .dt = b->dt[i],
                   .forcing = b->forcing ? b->forcing + i * b->size : NULL,
                   .source = {path, b->lines[i]}});
  return true;
}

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
  const int fitting = MOST_VALUES / r->species.count;
  const int pairs =
      (fitting < MOST_CELLS ? fitting : MOST_CELLS) / (2 * tables.count) + 1;
  kf_arguments of_table = *arguments;
  size_t rows = 0;
  steps->place = (kf_place){tables.items[0], 0};
  for (int i = 0; i < tables.count; i++) {
    of_table.operands[1] = tables.items[i];
    if (!read_table(r, &of_table, 2 * (size_t)pairs, steps, &rows))
      return false;
  }
  steps->description = describe(arena, steps, tables, rows);
  return true;
}

void kf_write_reduced_cells(const kf_reduction *r, const kf_simulation *steps,
                            FILE *out) {
  const kf_model *model = r->result.model;
  const kf_point_cells b =
      kf_make_cells(&(kf_simulating){r->arena, steps, &r->result, r->error},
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
