/* A CVODES integrator for one problem. */
#pragma once

#include "adapters/core/adapter.h"

#include <cvodes/cvodes.h>

typedef struct kf_cvodes {
  const kf_problem *problem;
  SUNContext context;
  void *memory;
  N_Vector y, sample, constraints;
  SUNMatrix matrix;
  SUNLinearSolver linear_solver;
  double shift;                 /* of the system's last factorisation */
  double *J, *preconditioner_J; /* dense, where KLU or GMRES needs them */
  int *row_starts, *columns;    /* of the Jacobian, for KLU */
  double threshold;
  char message[400]; /* CVODES's last complaint */
} kf_cvodes;

/* Gives CVODES the linear solver that the config names. These return false if
 * memory runs out. */
bool kf_cvodes_attach_linear_solver(kf_cvodes *cvodes);
bool kf_cvodes_attach_klu(kf_cvodes *cvodes);
bool kf_cvodes_attach_gmres(kf_cvodes *cvodes);

KF_API const kf_adapter *kf_cvodes_adapter(void);
