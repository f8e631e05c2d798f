/* The backward half of the adjoint method. */
#pragma once

#include "adapters/cvodes/integrator.h"

/* The result is a sum of terms from a few states. `rows` holds its derivative
 * with respect to each state, in order of time. The backward integration adds
 * each row to the adjoint vector on reaching that row's time. */
typedef struct kf_adjoint_jumps {
  int count;
  const double *times;
  const double *rows[KF_WINDOW];
  double moles; /* the scale of the concentrations */
} kf_adjoint_jumps;

/* Makes CVODES store the forward solution. Call it before integrating. */
bool kf_start_recording(kf_sundials *cvodes);

/* Finds the result's derivative with respect to each ln k. */
kf_cell_status kf_run_adjoint(kf_sundials *cvodes, kf_ivp *ivp,
                              const kf_adjoint_jumps *jumps,
                              double *derivatives);
