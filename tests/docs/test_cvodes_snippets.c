/* The manual's calls to CVODES. */
#include "methane.h"

#include <cvodes/cvodes.h>
#include <kinforge/cvodes.h>
#include <kinforge/sundials.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_spgmr.h>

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

static void one_reactor(void **unused) {
  (void)unused;
  kf_reactor *reactor = NULL;
  SUNContext context = NULL;
  double state[GRI30_SIZE];
  double t = 0;
  fresh_methane(state);
  assert_done(kf_reactor_create, gri30_model(), KF_CONSTANT_VOLUME, &reactor);
  assert_int_equal(SUNContext_Create(SUN_COMM_NULL, &context), 0);
  N_Vector y = N_VMake_Serial(GRI30_SIZE, state, context);
  SUNMatrix J = NULL;
  SUNLinearSolver lu = NULL;
  void *cvode = CVodeCreate(CV_BDF, context);
#include "whole-cvodes.inc"
  assert_burnt(state[0]);
  ignite_slowly(cvode, y);
  CVodeFree(&cvode);
  SUNLinSolFree(lu);
  SUNMatDestroy(J);
  N_VDestroy(y);
  SUNContext_Free(&context);
  kf_reactor_free(reactor);
}

typedef enum page { IN_README, WITH_LU, WITH_GMRES } page;

static void burn_cells(page shown) {
  const kf_model *model = gri30_model();
  const size_t count = 3;
  double states[3 * GRI30_SIZE];
  double t = 0;
  kf_block *block = NULL;
  kf_error error;
  SUNContext context = NULL;
  N_Vector y = NULL;
  SUNMatrix matrix = NULL;
  SUNLinearSolver lu = NULL, gmres = NULL;
  for (size_t c = 0; c < count; c++)
    fresh_methane(states + c * GRI30_SIZE);
  assert_int_equal(SUNContext_Create(SUN_COMM_NULL, &context), 0);
  void *cvode = CVodeCreate(CV_BDF, context);
  if (shown == WITH_LU) {
#include "block-cvodes.inc"
  } else {
    assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS,
                count, &block);
#include "own-cvodes.inc"
    if (shown == WITH_GMRES) {
#include "block-gmres.inc"
    }
    CVodeSStolerances(cvode, 1e-8, 1e-16);
    CVodeSetMaxNumSteps(cvode, 100000);
    CVode(cvode, 2e-3, y, &t, CV_NORMAL);
  }
  assert_burnt(states[2 * GRI30_SIZE]);
  CVodeFree(&cvode);
  SUNLinSolFree(gmres);
  SUNLinSolFree(lu);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  SUNContext_Free(&context);
  kf_block_free(block);
}

static void a_block_of_cells(void **state) {
  (void)state;
  for (page shown = IN_README; shown <= WITH_GMRES; shown++)
    burn_cells(shown);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(one_reactor),
                                     cmocka_unit_test(a_block_of_cells)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
