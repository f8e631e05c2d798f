#include "studies/reduce/gain.h"

#include "studies/reduce/measure.h"
#include "studies/reduce/parent_states.h"
#include "support/clock.h"
#include "support/random.h"

#include <string.h>

enum { CELLS = 128, REPEATS = 3 };

/* The step of cells that are not a flow's, and the solver's default rtol. */
static const double usual_dt = 1e-6, usual_rtol = 1e-6;

/* An even sample of points, of which the number is not known beforehand. */
typedef struct sample {
  kf_reduction *r;
  kf_point points[CELLS];
  double *states;
  size_t seen;
  uint64_t seed;
} sample;

static void offer_point(sample *s, kf_point point) {
  const size_t size = (size_t)s->r->species.count + 1;
  const size_t place =
      s->seen < CELLS ? s->seen : kf_random_index(&s->seed, s->seen + 1);
  s->seen++;
  if (place >= CELLS)
    return;
  point.y = memcpy(s->states + place * size, point.y, size * sizeof(double));
  s->points[place] = point;
}

static void offer_state(void *s, const double *y) {
  offer_point(s, (kf_point){(double *)y, .dt = usual_dt});
}

/* A first step, which is not timed, lets the gas recover from the loss of the
 * removed species. A flow with the skeletal mechanism never has that loss. */
static bool recover(const kf_simulation_call *s, kf_solver *solver,
                    kf_point_cells cells) {
  const double recovery_time = 1e-6; /* s */
  cells.has_forcing = false;
  cells.dt = KF_NEW(s->arena, double, cells.count);
  for (size_t i = 0; i < cells.count; i++)
    cells.dt[i] = recovery_time;
  return kf_advance_cells(s, solver, &cells);
}

static bool time_steps(const kf_simulation_call *s, kf_points points,
                       double *seconds) {
  const kf_point_cells cells = kf_make_cells(s, points);
  kf_solver *solver = NULL;
  if (!kf_solver_of_candidate(s, NULL, &solver) || !recover(s, solver, cells))
    return false;
  const size_t bytes = cells.count * cells.size * sizeof *cells.y;
  const double *start = memcpy(kf_allocate(s->arena, bytes, 1), cells.y, bytes);
  *seconds = HUGE_VAL;
  for (int i = 0; i < REPEATS; i++) {
    memcpy(cells.y, start, bytes);
    const double before = kf_now();
    if (!kf_advance_cells(s, solver, &cells))
      return false;
    *seconds = fmin(*seconds, (kf_now() - before) / points.count);
  }
  return true;
}

bool kf_measure_gain(kf_reduction *r, kf_gain *gain) {
  kf_simulation timed = r->simulations.items[0];
  sample *s = KF_NEW(r->arena, sample, 1);
  *s = (sample){r, .states =
                       KF_NEW(r->arena, double, CELLS *(r->species.count + 1))};
  r->stage = "timing both mechanisms";
  if (kf_is_of_cells(&timed)) {
    for (int i = 0; i < timed.points.count; i++)
      offer_point(s, *timed.points.items[i]);
  } else {
    timed.reactor = KF_CONSTANT_VOLUME;
    if (!kf_trace_fitted_points(r, (kf_observer){offer_state, s}))
      return false;
  }
  /* A few cells are repeated, to fill the vector lanes. */
  kf_point *items[CELLS];
  for (size_t i = 0, k = 0; i < CELLS; i++, k = k + 1 < s->seen ? k + 1 : 0)
    items[i] = &s->points[k];
  const kf_points points = {items, CELLS};
  const kf_candidate parent = kf_parent_as_candidate(r, usual_rtol);
  kf_candidate skeletal = r->result;
  skeletal.rtol = usual_rtol;
  return time_steps(&(kf_simulation_call){r->arena, &timed, &parent, r->error},
                    points, &gain->parent_seconds) &&
         time_steps(
             &(kf_simulation_call){r->arena, &timed, &skeletal, r->error},
             points, &gain->skeletal_seconds);
}
