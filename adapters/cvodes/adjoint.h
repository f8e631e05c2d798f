/* The backward half of the adjoint method. */
#pragma once

#include "adapters/cvodes/integrator.h"

/* A result is a sum over a few states. These are its derivatives in each, in
 * order of time, by which the adjoint jumps as it passes. */
typedef struct kf_adjoint_jumps {
  int count;
  const double *times;
  const double *rows[KF_WINDOW];
  double moles; /* the scale of the concentrations */
} kf_adjoint_jumps;

/* Call it before the forward IVP. */
bool kf_start_recording(kf_cvodes *cvodes);

/* Finds the result's derivative in each ln k. */
kf_cell_status kf_run_adjoint(kf_cvodes *cvodes, kf_ivp *ivp,
                              const kf_adjoint_jumps *jumps,
                              double *derivatives);
