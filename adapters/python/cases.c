#include "adapters/python/binding.h"

#include "studies/cases/sweep.h"

#include <math.h>
#include <stdlib.h>

typedef struct job {
  kf_arguments arguments;
  bool sweep;
  kfpy_table *table;
  FILE *rows; /* which grows without the arena, since a solver's callback fills
                 it */
  bool lost_a_row; /* which glibc does not mark on the stream */
  kf_case c;
  double *row;
  int ignition;
} job;

static void add_row(job *j) {
  if (fwrite(j->row, j->table->columns * sizeof *j->row, 1, j->rows))
    j->table->rows++;
  else
    j->lost_a_row = true;
}

static void record(void *data, double t, const double *y) {
  job *j = data;
  j->row[0] = t;
  kf_describe_state(j->c.model, y, KF_BY_MOLES, j->row + 1);
  add_row(j);
}

static bool run(kf_solver *solver, job *j, kf_error *error) {
  j->table->labels = j->c.species.items;
  j->c.run.observe = record;
  j->c.run.data = j;
  j->c.run.delay = &j->table->delay;
  j->c.run.ignition = &j->ignition;
  j->c.run.remedies = &j->table->remedies;
  const kf_status status =
      kf_solver_integrate(solver, j->c.y, &j->c.run, error);
  if (j->ignition != KF_IGNITED && j->ignition != KF_NO_IGNITION)
    j->table->ignition_warning = kf_ignition_text(&j->c.run, j->ignition);
  return kf_check_case_status(&j->c, status, error);
}

static bool sweep(kf_arena *arena, kf_solver *solver, job *j, kf_error *error) {
  kf_delays found = {.progress = NULL};
  if (!kf_sweep_case(arena, &j->c, solver, &found, error))
    return false;
  j->table->labels = found.outcomes;
  for (size_t i = 0; i < j->c.grid.count; i++) {
    j->row[0] = found.conditions[i].T;
    j->row[1] = found.conditions[i].P;
    j->row[2] = j->c.grid.by_phi ? found.conditions[i].phi : (double)NAN;
    j->row[3] = found.delays[i] < 0 ? (double)NAN : found.delays[i];
    j->row[4] = found.remedies[i];
    add_row(j);
  }
  return true;
}

static bool solve(kf_arena *arena, void *data, kf_error *error) {
  job *j = data;
  kf_case *c = &j->c;
  kf_solver *solver = NULL;
  if (!kf_read_case(arena, &j->arguments, j->sweep ? KF_IN_SWEEP : KF_IN_TIME,
                    c, error) ||
      !kf_make_solver(arena, NULL, c->root, c->model, c->kind, &solver, error))
    return false;
  j->table->columns = j->sweep ? 5 : (size_t)c->species.count + 3;
  j->row = KF_NEW(arena, double, j->table->columns);
  if (!(j->sweep ? sweep(arena, solver, j, error) : run(solver, j, error)))
    return false;
  kf_warn_of_extrapolation(&j->arguments, c->model,
                           kf_solver_count(solver, KF_EXTRAPOLATED_CELLS));
  return true;
}

/* Closing moves the text, and if that fails says so only by leaving NULL. */
static bool close_whole(FILE *stream, char *const *text) {
  const bool whole = stream && !ferror(stream);
  return stream && !fclose(stream) && whole && *text;
}

kf_status kfpy_solve_case(const char *path, const char **settings,
                          const char *library, int sweep, kfpy_table *table,
                          kf_error *error) {
  size_t lengths[3];
  kf_arena *kept = NULL;
  *table = (kfpy_table){.delay = -1};
  job j = {
      .arguments = {.operands = {path},
                    .options[KF_OPTION_MODEL] = library,
                    .settings.items = settings,
                    .warnings = open_memstream(&table->warnings, &lengths[0]),
                    .faults = open_memstream(&table->faults, &lengths[1])},
      .sweep = sweep,
      .table = table,
      .rows = open_memstream(&table->values, &lengths[2])};
  const bool solved = j.rows && j.arguments.warnings && j.arguments.faults &&
                      kf_arena_run(solve, &j, &kept, error);
  const int closed = close_whole(j.rows, &table->values) +
                     close_whole(j.arguments.warnings, &table->warnings) +
                     close_whole(j.arguments.faults, &table->faults);
  table->arena = kept;
  const bool whole = (closed == 3 && !j.lost_a_row) || kf_out_of_memory(error);
  return whole && solved ? KF_OK : error->status;
}

void kfpy_free_table(kfpy_table *table) {
  free(table->values);
  free(table->warnings);
  free(table->faults);
  kf_arena_free(table->arena);
}
