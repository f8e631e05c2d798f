/* The backward half of the adjoint method. */
#pragma once

#include "adapters/cvodes/trajectory.h"

/* The result is a weighted sum of one quantity's values at a few times. The
 * backward integration adds the weight times the quantity's gradient to the
 * adjoint vector, on reaching each. */
typedef struct kf_adjoint_jumps {
  const kf_criterion *criterion; /* which names the quantity */
  int count;
  double times[2 * KF_WINDOW], weights[2 * KF_WINDOW]; /* in order of time */
  size_t points[2 * KF_WINDOW]; /* the watcher's index of each */

  /* About what the result changes by, if y changes by its own size there. */
  double scale;
  double moles; /* the scale of the concentrations */
} kf_adjoint_jumps;

/* Finds the result's derivative with respect to each ln k, and then to the
 * logarithm of the apparatus's pace. */
kf_cell_status kf_run_adjoint(kf_sundials *cvodes, kf_ivp *ivp,
                              kf_trajectory *path,
                              const kf_adjoint_jumps *jumps,
                              double *derivatives);
