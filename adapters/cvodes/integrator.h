/* A CVODES integrator for one problem. */
#pragma once

#include "adapters/core/adapter.h"

#include <cvodes/cvodes.h>

typedef struct kf_cvodes {
  const kf_problem *problem;
  SUNContext context;
  void *memory;
  N_Vector y, sample;
  SUNMatrix matrix;
  SUNLinearSolver linear_solver;
  double shift; /* of the system's last factorisation */
  double threshold;
  char message[400]; /* CVODES's last complaint */
} kf_cvodes;

/* Gives CVODES the system's own factor and solve, or else SUNDIALS's dense LU
 * with the system's Jacobian. Returns false if memory runs out. */
bool kf_cvodes_attach_linear_solver(kf_cvodes *cvodes);

KF_API const kf_adapter *kf_cvodes_adapter(void);
