/* A CVODES program with its own user data, which adds heat loss through a wall
 * to Kinforge's source term and Jacobian. */
#include "gri30.h"
#include "methane_air.h"

#include <cvodes/cvodes.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <stdio.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

typedef struct vessel {
  kf_reactor *reactor;
  double conductance; /* W/(m^3 K) */
  double wall;        /* K */
} vessel;

/* The rate constant of cooling, in 1/s: the wall adds -rate (T - T_wall) to
 * dT/dt. */
static double cooling_rate(const vessel *v, const double *y) {
  double gas[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(gri30_model(), y, gas);
  return v->conductance / (gas[KF_DENSITY] * gas[KF_CV]);
}

/* A positive return makes CVODES try a smaller step. */
static int rhs(sunrealtype t, N_Vector state, N_Vector derivative, void *data) {
  (void)t;
  const vessel *v = data;
  const double *y = N_VGetArrayPointer(state);
  double *dydt = N_VGetArrayPointer(derivative);
  if (kf_reactor_source(v->reactor, y, dydt) != KF_OK)
    return 1;
  dydt[0] -= cooling_rate(v, y) * (y[0] - v->wall);
  return 0;
}

/* The heat loss is not stiff, so Newton's method needs only its main
 * derivative, that in T. */
static int jacobian(sunrealtype t, N_Vector state, N_Vector derivative,
                    SUNMatrix matrix, void *data, N_Vector work1,
                    N_Vector work2, N_Vector work3) {
  (void)t, (void)derivative, (void)work1, (void)work2, (void)work3;
  const vessel *v = data;
  const double *y = N_VGetArrayPointer(state);
  double *J = SUNDenseMatrix_Data(matrix);
  if (kf_reactor_jacobian(v->reactor, y, J) != KF_OK)
    return 1;
  J[0] -= cooling_rate(v, y);
  return 0;
}

int main(void) {
  vessel v = {.conductance = 1e4, .wall = 300};
  SUNContext context = NULL;
  if (kf_reactor_create(gri30_model(), KF_CONSTANT_VOLUME, &v.reactor, NULL) ||
      SUNContext_Create(SUN_COMM_NULL, &context))
    return 1;

  double state[GRI30_SIZE] = {1500};
  methane_air(gri30_model(), state[0], state + 1);
  N_Vector y = N_VMake_Serial(GRI30_SIZE, state, context);
  SUNMatrix J = SUNDenseMatrix(GRI30_SIZE, GRI30_SIZE, context);
  SUNLinearSolver lu = SUNLinSol_Dense(y, J, context);
  void *cvode = CVodeCreate(CV_BDF, context);

  double t = 0;
  const int failed =
      CVodeInit(cvode, rhs, 0.0, y) || CVodeSetUserData(cvode, &v) ||
      CVodeSetLinearSolver(cvode, lu, J) || CVodeSetJacFn(cvode, jacobian) ||
      CVodeSStolerances(cvode, 1e-8, 1e-25) ||
      CVodeSetMaxNumSteps(cvode, 100000) ||
      CVode(cvode, 2e-3, y, &t, CV_NORMAL);
  if (!failed)
    printf("T after 2 ms beside a cold wall: %.1f K\n", state[0]);

  CVodeFree(&cvode);
  SUNLinSolFree(lu);
  SUNMatDestroy(J);
  N_VDestroy(y);
  SUNContext_Free(&context);
  kf_reactor_free(v.reactor);
  return failed;
}
