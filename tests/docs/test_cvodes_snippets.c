/* The manual's calls to CVODES. */
#include "methane.h"

#include <cvodes/cvodes.h>
#include <kinforge/cvodes.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

/* In Cantera, this thin hydrogen and air has warmed by 400 K at 0.2021 s. */
static void ignite_slowly(void *cvode, N_Vector y) {
  double *state = N_VGetArrayPointer(y);
  const double fuel = 1e3 / (KF_GAS_CONSTANT * 750 * 3.38);
  double t = 0;
  N_VConst(0, y);
  state[0] = 750;
  state[1 + kf_model_species_index(gri30_model(), "H2")] = fuel;
  state[1 + kf_model_species_index(gri30_model(), "O2")] = 0.5 * fuel;
  state[1 + kf_model_species_index(gri30_model(), "N2")] = 1.88 * fuel;
  CVodeReInit(cvode, 0, y);
  assert_int_equal(CVode(cvode, 0.201, y, &t, CV_NORMAL), 0);
  assert_true(state[0] < 1150);
  assert_int_equal(CVode(cvode, 0.203, y, &t, CV_NORMAL), 0);
  assert_true(state[0] > 1150);
}

static void burn(bool as_in_readme) {
  kf_reactor *reactor = NULL;
  SUNContext context = NULL;
  double state[GRI30_SIZE];
  double t = 0;
  fresh_methane(state);
  assert_done(kf_reactor_create, gri30_model(), KF_CONSTANT_VOLUME, &reactor);
  assert_int_equal(SUNContext_Create(SUN_COMM_NULL, &context), 0);
  N_Vector y = N_VMake_Serial(GRI30_SIZE, state, context);
  SUNMatrix J = SUNDenseMatrix(GRI30_SIZE, GRI30_SIZE, context);
  SUNLinearSolver dense_lu = SUNLinSol_Dense(y, J, context);
  void *cvode = CVodeCreate(CV_BDF, context);
  if (as_in_readme) {
#include "own-cvodes.inc"
    CVodeSStolerances(cvode, 1e-8, 1e-16);
    CVodeSetMaxNumSteps(cvode, 100000);
    CVode(cvode, 2e-3, y, &t, CV_NORMAL);
  } else {
#include "whole-cvodes.inc"
  }
  assert_burnt(state[0]);
  if (!as_in_readme)
    ignite_slowly(cvode, y);
  CVodeFree(&cvode);
  SUNLinSolFree(dense_lu);
  SUNMatDestroy(J);
  N_VDestroy(y);
  SUNContext_Free(&context);
  kf_reactor_free(reactor);
}

static void own_cvodes(void **state) {
  (void)state;
  burn(true);
  burn(false);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(own_cvodes)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
