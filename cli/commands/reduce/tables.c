#include "cli/commands/reduce/tables.h"

#include "cli/input/cell_block.h"
#include "studies/cases/reduced_ranges.h"
#include "support/even_sample.h"
#include "support/formats/cell_table.h"

#include <string.h>

/* The most cells that are kept, and the most numbers in them all. */
enum { MOST_CELLS = 20000, MOST_VALUES = 1 << 22 };

typedef struct reader {
  kf_reduction *r;
  kf_simulation *steps;
  kf_arguments arguments; /* whose second operand is the table */
  int most;
  size_t rows;
  long long out_of_range;

  /* The steps' points beyond these have been thinned out, and are used again.
   * Each has room for its forcing after its y. */
  int count;
} reader;

static bool thin_job(kf_arena *arena, void *data, kf_error *error) {
  reader *d = data;
  kf_point **points = d->steps->points.items;
  const size_t count = (size_t)d->count;
  kf_cell_bins bins = {.known.arena = arena};
  int *bin_of_cell = KF_NEW(arena, int, count);
  (void)error;
  for (size_t i = 0; i < count; i++) {
    const double *y = points[i]->y;
    const double P =
        kf_total_concentration_of(d->r->model, y) * KF_GAS_CONSTANT * y[0];
    bin_of_cell[i] = kf_add_to_bin(&bins, y[0], P,
                                   kf_model_equivalence_ratio(d->r->model, y));
  }
  const bool *chosen =
      kf_sample_evenly(&bins, bin_of_cell, count, (size_t)d->most);
  d->count = 0;
  for (size_t i = 0; i < count; i++)
    if (chosen[i]) {
      kf_point *spare = points[d->count];
      points[d->count++] = points[i];
      points[i] = spare;
    }
  return true;
}

static bool thin_out(reader *d) {
  return kf_arena_run(thin_job, d, NULL, d->r->error);
}

/* Takes the block's one cell. */
static bool keep_cell(reader *d, kf_cell_block *b) {
  kf_simulation *steps = d->steps;
  const size_t bytes = b->size * sizeof *b->y;
  if (d->count == steps->points.count)
    kf_add_point(d->r->arena, steps,
                 (kf_point){.y = KF_NEW(d->r->arena, double, 2 * b->size)});
  kf_point *point = steps->points.items[d->count++];
  memcpy(point->y, b->y, bytes);
  point->forcing =
      b->forcing ? memcpy(point->y + b->size, b->forcing, bytes) : NULL;
  point->dt = b->dt[0];
  point->source = (kf_place){d->arguments.operands[1], b->lines[0]};
  d->out_of_range += kf_count_out_of_range(b);
  d->rows++;
  b->count = 0;
  return d->count < 2 * d->most || thin_out(d);
}

static bool check_reactor(reader *d, kf_reactor_kind kind) {
  const char *const *names = kf_reactor_names().items;
  if (!d->rows)
    d->steps->reactor = kind;
  return kind == d->steps->reactor ||
         kf_refuse(d->r->error, ((kf_place){d->arguments.operands[1], 0}),
                   "its reactor is %s, but that of an earlier table is %s",
                   names[kind], names[d->steps->reactor]);
}

/* Each table has an arena of its own, which closes it. Many ranks at many times
 * may save more tables than can be open at once. */
static bool read_table(kf_arena *arena, void *data, kf_error *error) {
  reader *d = data;
  kf_cell_block *b = KF_NEW(arena, kf_cell_block, 1);
  bool found = false;
  if (!kf_open_cells(arena, &d->arguments, d->r->model, 1, b, error))
    return false;
  while (kf_next_state(&b->states, &found, error)) {
    if (!found)
      return true;
    if (!check_reactor(d, b->kind) || !kf_add_row_as_state(b, error) ||
        !keep_cell(d, b))
      return false;
  }
  return false;
}

bool kf_read_tables(kf_reduction *r, const kf_arguments *arguments,
                    kf_names tables, kf_simulation *steps, size_t *rows) {
  const int fitting = MOST_VALUES / r->species.count;
  reader d = {r, steps, *arguments,
              .most = fitting < MOST_CELLS ? fitting : MOST_CELLS};
  steps->place = (kf_place){tables.count == 1 ? tables.items[0] : NULL, 0};
  for (int i = 0; i < tables.count; i++) {
    d.arguments.operands[1] = tables.items[i];
    kf_note_input(r->arena, tables.items[i]);
    if (!kf_arena_run_within(r->arena, read_table, &d, r->error))
      return false;
  }
  if (d.count > d.most && !thin_out(&d))
    return false;
  steps->points.count = d.count;
  *rows = d.rows;
  kf_warn_of_cells_outside(arguments, r->model, d.out_of_range);
  return d.rows || kf_refuse(r->error, steps->place, "there are no cells");
}
