/* A program that drives CVODES itself, with Kinforge's callbacks. */
#include "gri30.h"
#include "methane_air.h"

#include <cvodes/cvodes.h>
#include <kinforge/cvodes.h>
#include <nvector/nvector_serial.h>

#include <stdio.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

int main(void) {
  kf_reactor *reactor = NULL;
  SUNContext context = NULL;
  if (kf_reactor_create(gri30_model(), KF_CONSTANT_VOLUME, &reactor, NULL) ||
      SUNContext_Create(SUN_COMM_NULL, &context))
    return 1;

  double state[GRI30_SIZE] = {1500}; /* T, then the concentrations */
  methane_air(gri30_model(), state[0], state + 1);
  N_Vector y = N_VMake_Serial(GRI30_SIZE, state, context);
  SUNMatrix J = NULL;
  SUNLinearSolver lu = NULL;
  void *cvode = CVodeCreate(CV_BDF, context);

  double t = 0;
  const int failed = kf_cvodes_linear_solver(reactor, context, &lu, &J) ||
                     CVodeInit(cvode, kf_cvodes_rhs, 0.0, y) ||
                     CVodeSetUserData(cvode, reactor) ||
                     CVodeSetLinearSolver(cvode, lu, J) ||
                     CVodeSetJacFn(cvode, kf_cvodes_jacobian) ||
                     CVodeSStolerances(cvode, 1e-8, 1e-25) ||
                     CVodeSetMaxNumSteps(cvode, 100000) ||
                     CVode(cvode, 2e-3, y, &t, CV_NORMAL);
  if (!failed)
    printf("T after 2 ms: %.2f K\n", state[0]);

  CVodeFree(&cvode);
  SUNLinSolFree(lu);
  SUNMatDestroy(J);
  N_VDestroy(y);
  SUNContext_Free(&context);
  kf_reactor_free(reactor);
  return failed;
}
