#include "cli/commands/reduce/cells.h"

#include "cli/input/cell_block.h"
#include "studies/cases/reduced_ranges.h"
#include "studies/reduce/from_cells.h"
#include "studies/reduce/request.h"
#include "support/formats/cell_table.h"

#include <string.h>

/* Of longer tables a random sample is taken, which is smaller still if the
 * mechanism is large. */
enum { MOST_CELLS = 20000, MOST_VALUES = 1 << 22 };

typedef struct reader {
  kf_reduction *r;
  kf_simulation *steps;
  kf_arguments arguments; /* whose second operand is the table */
  size_t capacity;        /* for each table */
  size_t rows;            /* in them all */
  long long out_of_range;
} reader;

static double *kept_copy(const reader *d, const double *values, size_t count) {
  return memcpy(KF_NEW(d->r->arena, double, count), values,
                count * sizeof *values);
}

/* Each table has an arena of its own, which closes it. Many ranks at many times
 * may save more tables than can be open at once. */
static bool read_table(kf_arena *arena, void *data, kf_error *error) {
  reader *d = data;
  kf_simulation *steps = d->steps;
  const char *path = d->arguments.operands[1];
  kf_cell_block *b = KF_NEW(arena, kf_cell_block, 1);
  size_t rows = 0;
  if (!kf_open_cells(arena, &d->arguments, d->r->model, d->capacity, b,
                     error) ||
      !kf_sample_table(b, &rows, error))
    return false;
  if (b->count && steps->points.count && b->kind != steps->reactor)
    return kf_refuse(
        error, ((kf_place){path, 0}), "its reactor is %s, but that of %s is %s",
        kf_reactor_names().items[b->kind], steps->points.items[0]->source.file,
        kf_reactor_names().items[steps->reactor]);
  steps->reactor = b->count ? b->kind : steps->reactor;
  d->rows += rows;
  d->out_of_range += kf_count_out_of_range(b);
  for (size_t i = 0; i < b->count; i++)
    kf_add_point(
        d->r->arena, steps,
        (kf_point){kept_copy(d, b->y + i * b->size, b->size), .dt = b->dt[i],
                   .forcing =
                       b->forcing
                           ? kept_copy(d, b->forcing + i * b->size, b->size)
                           : NULL,
                   .source = {path, b->lines[i]}});
  return true;
}

static bool read_tables(reader *d, kf_names tables) {
  kf_reduction *r = d->r;
  const int fitting = MOST_VALUES / r->species.count;
  const int most = fitting < MOST_CELLS ? fitting : MOST_CELLS;
  d->capacity = 2 * (size_t)((most - 1) / (2 * tables.count) + 1);
  d->steps->place = (kf_place){tables.count == 1 ? tables.items[0] : NULL, 0};
  for (int i = 0; i < tables.count; i++) {
    d->arguments.operands[1] = tables.items[i];
    kf_note_input(r->arena, tables.items[i]);
    if (!kf_arena_run_within(r->arena, read_table, d, r->error))
      return false;
  }
  kf_warn_of_cells_outside(&d->arguments, r->model, d->out_of_range);
  return d->rows || kf_refuse(r->error, d->steps->place, "there are no cells");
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
  reader d = {r, steps, *arguments, .rows = 0};
  if (!read_tables(&d, tables))
    return false;
  steps->description = describe(arena, steps, tables, d.rows);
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
