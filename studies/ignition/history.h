/* One state's history, through the stages of kernels/cell/stages.h.
 *
 * The user sees samples while a try is still running, and they cannot be taken
 * back. So each is validated and restored as a final state would be. A retry
 * starts again from t = 0, and shows only the samples that are still missing.
 * A user's own system is no gas, so has only the integrate stage. */
#pragma once

#include "library/solver/solver.h"

typedef struct kf_history {
  kf_worker *worker;
  kf_run run;
  double atol; /* as a mole fraction */
  kf_cell_context context;
  kf_ivp ivp;
  double shown_until;
  double
      sound_step; /* the end of the last step whose totals needed no change */
  int sample_outcome; /* not KF_DONE once a sample of this try has failed */
} kf_history;

/* Runs one try of history->ivp, which it may first add to. */
typedef kf_cell_status kf_history_try(kf_history *history, void *data);

/* The history has its accepted run. This checks y and integrates it, and leaves
 * the last state in history->ivp.y. */
bool kf_solve_history(kf_history *history, const kf_solver *solver,
                      const double *y, kf_history_try *run_try, void *data,
                      kf_error *error);

/* Gives the run its delay and its kf_ignition. It overwrites the last state. */
void kf_report_ignition(const kf_history *history, double delay,
                        kf_stages stages);
