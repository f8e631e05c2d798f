#include "studies/cases/outlets.h"

#include "studies/cases/steady.h"
#include "studies/cases/sweep.h"

#include <math.h>
#include <string.h>

/* A flow reactor's rows advance this many at a time, between reports of
 * progress. */
enum { BATCH = 256 };

typedef struct job {
  kf_arena *arena;
  const kf_case *c;
  kf_solver *solver;
  kf_outlets *found;
  size_t size; /* of y */
  double *states;
  kf_steady_states steady;
  kf_error *error;
} job;

static double *row_at(const job *j, size_t row) {
  return j->found->rows + row * (size_t)j->found->columns;
}

/* Fills y with the row's inlet, and returns its residence time. */
static double start_row(const job *j, size_t row, double *y) {
  const size_t times = (size_t)j->c->residence_times.count;
  j->found->inlets[row] = kf_state_at_point(j->c, row / times, y);
  j->found->outcomes[row] = "ok";
  j->found->stable[row] = true;
  return row_at(j, row)[0] = kf_residence_time(j->c, (int)(row % times), y[0]);
}

static void fail_row(const job *j, size_t row, const char *reason) {
  for (int i = 1; i < j->found->columns; i++)
    row_at(j, row)[i] = (double)NAN;
  j->found->outcomes[row] = reason;
  j->found->failures++;
}

/* The rows are one point's. */
static bool solve_stirred(job *j, size_t first, size_t count) {
  for (size_t i = 0; i < count; i++)
    start_row(j, first + i, j->states);
  const bool done = kf_find_steady_states(j->arena, j->c, j->states, j->solver,
                                          &j->steady, j->error);
  if (!done && j->error->status != KF_SOLVE_FAILED)
    return false;
  const size_t columns = (size_t)j->found->columns;
  for (size_t i = 0; i < count; i++) {
    const double *row = j->steady.rows + i * columns;
    if (isnan(row[1])) {
      fail_row(j, first + i, kf_copy_text(j->arena, j->error->message));
      continue;
    }
    memcpy(row_at(j, first + i), row, columns * sizeof *row);
    if (!j->steady.stable[i]) {
      j->found->stable[first + i] = false;
      j->found->outcomes[first + i] = "oscillates";
      j->found->oscillations++;
    }
  }
  return true;
}

/* Each parcel of gas in plug flow is a closed reactor at constant pressure. */
static bool solve_flow(job *j, size_t first, size_t count) {
  double times[BATCH];
  int status[BATCH];
  for (size_t i = 0; i < count; i++)
    times[i] = start_row(j, first + i, j->states + i * j->size);
  const kf_cells cells = {sizeof cells,
                          .count = count,
                          .temperature = j->states,
                          .species = j->states + 1,
                          .cell_stride = (ptrdiff_t)j->size,
                          .scalar_stride = (ptrdiff_t)j->size,
                          .dt = times,
                          .status = status};
  const kf_status outcome = kf_solver_advance(j->solver, &cells, 0, j->error);
  if (outcome != KF_OK && outcome != KF_CELLS_FAILED)
    return false;
  for (size_t i = 0; i < count; i++) {
    double *y = j->states + i * j->size;
    if (status[i] == KF_CELL_OK)
      kf_describe_state(j->c->model, y, KF_BY_MOLES, row_at(j, first + i) + 1);
    else
      fail_row(
          j, first + i,
          kf_reason_for_point(j->arena, j->solver, y, times[i], status[i]));
  }
  return true;
}

bool kf_find_outlets(kf_arena *arena, const kf_case *c, kf_solver *solver,
                     kf_outlets *found, kf_error *error) {
  const bool stirred = kf_is_stirred(c->kind);
  const size_t count = found->count = kf_outlet_count(c);
  const size_t batch = stirred ? (size_t)c->residence_times.count : BATCH;
  job j = {arena,         c, solver, found, (size_t)c->species.count + 1,
           .error = error};
  j.states = KF_NEW(arena, double, (j.size * BATCH));
  found->columns = c->species.count + 3;
  found->rows = KF_NEW(arena, double, (count * (size_t)found->columns));
  found->stable = KF_NEW(arena, bool, count);
  found->inlets = KF_NEW(arena, kf_conditions, count);
  found->outcomes = KF_NEW(arena, const char *, count);
  for (size_t first = 0; first < count; first += batch) {
    const size_t rows = count - first < batch ? count - first : batch;
    if (!(stirred ? solve_stirred : solve_flow)(&j, first, rows))
      return false;
    if (found->progress)
      found->progress(found->data, first + rows);
  }
  return true;
}
