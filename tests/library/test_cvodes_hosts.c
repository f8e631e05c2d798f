/* A host's own CVODES finds how the final T depends on each rate, by the public
 * callbacks. Central differences through the multipliers are the judge. */
#include "check.h"

#include <cvodes/cvodes.h>
#include <kinforge/cvodes.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

enum { REACTIONS = 29 };

static const double end = 6e-5;

typedef struct host {
  const kf_model *model;
  kf_reactor *reactor;
  SUNContext context;
  void *cvode;
  N_Vector y;
  SUNMatrix J[2]; /* forwards and backwards */
  SUNLinearSolver lu[2];
} host;

static host start(const double *multipliers) {
  host h = {.model = load("h2.yaml", NULL)};
  assert_int_equal(kf_model_reaction_count(h.model), REACTIONS);
  assert_done(kf_reactor_create, h.model, KF_CONSTANT_PRESSURE, &h.reactor);
  kf_reactor_set_multipliers(h.reactor, multipliers);
  assert_int_equal(SUNContext_Create(SUN_COMM_NULL, &h.context), 0);
  h.y = N_VNew_Serial(SIZE, h.context);
  hydrogen_mixture(1300, N_VGetArrayPointer(h.y));
  for (int i = 0; i < 2; i++) {
    h.J[i] = SUNDenseMatrix(SIZE, SIZE, h.context);
    h.lu[i] = SUNLinSol_Dense(h.y, h.J[i], h.context);
  }
  h.cvode = CVodeCreate(CV_BDF, h.context);
  assert_false(CVodeInit(h.cvode, kf_cvodes_rhs, 0, h.y) ||
               CVodeSetUserData(h.cvode, h.reactor) ||
               CVodeSetLinearSolver(h.cvode, h.lu[0], h.J[0]) ||
               CVodeSetJacFn(h.cvode, kf_cvodes_jacobian) ||
               CVodeSStolerances(h.cvode, 1e-10, 1e-18) ||
               CVodeSetMaxNumSteps(h.cvode, 100000));
  return h;
}

static void finish(host *h) {
  CVodeFree(&h->cvode);
  for (int i = 0; i < 2; i++) {
    SUNLinSolFree(h->lu[i]);
    SUNMatDestroy(h->J[i]);
  }
  N_VDestroy(h->y);
  SUNContext_Free(&h->context);
  kf_reactor_free(h->reactor);
  kf_model_free(h->model);
}

static double final_T(int reaction, double nudge) {
  double multipliers[REACTIONS];
  double t = 0;
  for (int r = 0; r < REACTIONS; r++)
    multipliers[r] = r == reaction ? exp(nudge) : 1;
  host h = start(multipliers);
  assert_int_equal(CVode(h.cvode, end, h.y, &t, CV_NORMAL), 0);
  const double T = N_VGetArrayPointer(h.y)[0];
  finish(&h);
  return T;
}

static void check_slopes(const double *slopes) {
  double largest = 0;
  for (int r = 0; r < REACTIONS; r++) {
    assert_within(slopes[r], (final_T(r, 1e-3) - final_T(r, -1e-3)) / 2e-3,
                  0.01);
    largest = fmax(largest, fabs(slopes[r]));
  }
  assert_true(largest > 100);
}

static void forward_sensitivities_match_differences(void **state) {
  host h = start(NULL);
  N_Vector *s = N_VCloneVectorArray(REACTIONS, h.y);
  double slopes[REACTIONS];
  double t = 0;
  for (int r = 0; r < REACTIONS; r++)
    N_VConst(0, s[r]);
  assert_false(CVodeSensInit(h.cvode, REACTIONS, CV_STAGGERED,
                             kf_cvodes_sensitivity_rhs, s) ||
               CVodeSensEEtolerances(h.cvode) ||
               CVode(h.cvode, end, h.y, &t, CV_NORMAL) ||
               CVodeGetSens(h.cvode, &t, s));
  for (int r = 0; r < REACTIONS; r++)
    slopes[r] = N_VGetArrayPointer(s[r])[0];
  N_VDestroyVectorArray(s, REACTIONS);
  finish(&h);
  check_slopes(slopes);
}

static void the_adjoint_matches_differences(void **state) {
  host h = start(NULL);
  double seed[SIZE] = {1};
  double slopes[REACTIONS] = {0};
  N_Vector lambda = N_VMake_Serial(SIZE, seed, h.context);
  N_Vector quadratures = N_VMake_Serial(REACTIONS, slopes, h.context);
  double t = 0;
  int checkpoints = 0;
  int b = 0;
  assert_false(CVodeAdjInit(h.cvode, 300, CV_HERMITE) ||
               CVodeF(h.cvode, end, h.y, &t, CV_NORMAL, &checkpoints));
  assert_false(
      CVodeCreateB(h.cvode, CV_BDF, &b) ||
      CVodeInitB(h.cvode, b, kf_cvodes_adjoint_rhs, end, lambda) ||
      CVodeSetUserDataB(h.cvode, b, h.reactor) ||
      CVodeSStolerancesB(h.cvode, b, 1e-8, 1e-8) ||
      CVodeSetMaxNumStepsB(h.cvode, b, 100000) ||
      CVodeSetLinearSolverB(h.cvode, b, h.lu[1], h.J[1]) ||
      CVodeSetJacFnB(h.cvode, b, kf_cvodes_adjoint_jacobian) ||
      CVodeQuadInitB(h.cvode, b, kf_cvodes_adjoint_quadrature, quadratures));
  assert_true(CVodeB(h.cvode, 0, CV_NORMAL) >= 0);
  assert_int_equal(CVodeGetQuadB(h.cvode, b, &t, quadratures), 0);
  N_VDestroy(lambda);
  N_VDestroy(quadratures);
  finish(&h);
  check_slopes(slopes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(forward_sensitivities_match_differences),
      cmocka_unit_test(the_adjoint_matches_differences)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
