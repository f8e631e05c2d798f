#include "studies/flame/refine.h"

#include "studies/flame/grid.h"

#include <math.h>

/* The matrices take about 1 kB of memory for each unknown. */
enum { MOST_UNKNOWNS = 1200000 };

/* The relative error of the last of three values, each on cells half as wide as
 * the one before. At second order the differences fall by 4, and the error is a
 * third of the last. The first difference counts too, since the last may be
 * small by chance. */
static double grid_error(const double values[3]) {
  const double first = fabs(values[1] - values[0]);
  const double last = fabs(values[2] - values[1]);
  const double fall = fmax(2, fmin(4, first / last));
  return values[2] == 0 ? 0
                        : fmax(last / (fall - 1), first / 12) / fabs(values[2]);
}

bool kf_refine(kf_flame_task *task, kf_grid_solver *solve,
               kf_flame_state *coarse, double results[KF_JUDGED_RESULTS],
               kf_flame_answer *answer) {
  const double tolerance = task->tools->settings.tolerance;
  double values[KF_JUDGED_RESULTS][3] = {{0}};
  double error = HUGE_VAL;
  kf_flame_state *state = coarse;
  for (int level = 0; level < 3 || error > tolerance; level++) {
    double found[KF_JUDGED_RESULTS] = {0};
    if (level > 0) {
      answer->fine = kf_halve_cells(task, state);
      state = &answer->fine;
    }
    if (state->points > MOST_UNKNOWNS / task->problem.size) {
      task->stopped = true;
      return kf_fail(task->error, KF_SOLVE_FAILED,
                     "the flame's error is still %.2g on %d points, and a "
                     "finer grid would take too much memory",
                     error, (state->points + 1) / 2);
    }
    if (!solve(task, state, found))
      return false;
    /* Newton's method is only as exact as the tolerance asks, and grids may
     * agree by chance. */
    error = tolerance / 5;
    for (int i = 0; i < KF_JUDGED_RESULTS; i++) {
      double *v = values[i];
      if (!isfinite(found[i]))
        return false;
      v[0] = v[1], v[1] = v[2], v[2] = found[i];
      error = fmax(error, grid_error(v) + task->domain_error);
      results[i] = v[2] + (v[2] - v[1]) / 3;
    }
  }
  answer->result.error = error;
  answer->result.points = state->points;
  return true;
}
