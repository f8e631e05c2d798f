/* A host's own CVODES finds how the final T depends on each rate, by the public
 * callbacks. Central differences through the multipliers are the judge. */
#include "check.h"

#include <cvodes/cvodes.h>
#include <kinforge/cvodes.h>
#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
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

/* The sensitivities' callbacks then evaluate the reactor that holds the LU. */
static void use_sparse_lu(host *h) {
  SUNLinSolFree(h->lu[0]);
  SUNMatDestroy(h->J[0]);
  assert_false(
      kf_cvodes_linear_solver(h->reactor, h->context, &h->lu[0], &h->J[0]) ||
      CVodeSetLinearSolver(h->cvode, h->lu[0], h->J[0]) ||
      CVodeSetJacFn(h->cvode, kf_cvodes_jacobian));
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

static void check_derivatives(const double *derivatives) {
  double largest = 0;
  for (int r = 0; r < REACTIONS; r++) {
    assert_within(derivatives[r], (final_T(r, 1e-3) - final_T(r, -1e-3)) / 2e-3,
                  0.01);
    largest = fmax(largest, fabs(derivatives[r]));
  }
  assert_true(largest > 100);
}

static void forward_sensitivities_match_differences(void **state) {
  host h = start(NULL);
  use_sparse_lu(&h);
  N_Vector *s = N_VCloneVectorArray(REACTIONS, h.y);
  double derivatives[REACTIONS];
  double t = 0;
  for (int r = 0; r < REACTIONS; r++)
    N_VConst(0, s[r]);
  assert_false(CVodeSensInit(h.cvode, REACTIONS, CV_STAGGERED,
                             kf_cvodes_sensitivity_rhs, s) ||
               CVodeSensEEtolerances(h.cvode) ||
               CVode(h.cvode, end, h.y, &t, CV_NORMAL) ||
               CVodeGetSens(h.cvode, &t, s));
  for (int r = 0; r < REACTIONS; r++)
    derivatives[r] = N_VGetArrayPointer(s[r])[0];
  N_VDestroyVectorArray(s, REACTIONS);
  finish(&h);
  check_derivatives(derivatives);
}

static void the_adjoint_matches_differences(void **state) {
  host h = start(NULL);
  use_sparse_lu(&h);
  double seed[SIZE] = {1};
  double derivatives[REACTIONS] = {0};
  N_Vector lambda = N_VMake_Serial(SIZE, seed, h.context);
  N_Vector quadratures = N_VMake_Serial(REACTIONS, derivatives, h.context);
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
  check_derivatives(derivatives);
}

/* Three parts, of which the last is a ManyVector too, over the same values. */
typedef struct split {
  N_Vector whole, parts[3], inner[2];
} split;

static split split_of(double *values, int length, SUNContext context) {
  split s = {.inner = {N_VMake_Serial(2, values + 4, context),
                       N_VMake_Serial(length - 6, values + 6, context)}};
  s.parts[0] = N_VMake_Serial(1, values, context);
  s.parts[1] = N_VMake_Serial(3, values + 1, context);
  s.parts[2] = N_VNew_ManyVector(2, s.inner, context);
  s.whole = N_VNew_ManyVector(3, s.parts, context);
  return s;
}

static void free_split(split *s) {
  N_VDestroy(s->whole);
  for (int i = 0; i < COUNT(s->parts); i++)
    N_VDestroy(s->parts[i]);
  for (int i = 0; i < COUNT(s->inner); i++)
    N_VDestroy(s->inner[i]);
}

/* Cantera's T rises by 400 K at that time, as data/kinetics.json.gz has it. */
static void a_many_vector_ignites_on_time(void **state) {
  const double part = 101325 / (KF_GAS_CONSTANT * 1100) / 6.76;
  double y[SIZE] = {1100, [1 + H2] = 2 * part, [1 + O2] = part,
                    [1 + N2] = 3.76 * part};
  double t = 0;
  host h = start(NULL);
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, h.model, KF_CONSTANT_VOLUME, &reactor);
  split s = split_of(y, SIZE, h.context);
  SUNLinearSolver gmres =
      SUNLinSol_SPGMR(s.whole, SUN_PREC_NONE, SIZE, h.context);
  void *cvode = CVodeCreate(CV_BDF, h.context);
  assert_false(CVodeInit(cvode, kf_cvodes_rhs, 0, s.whole) ||
               CVodeSetUserData(cvode, reactor) ||
               CVodeSetLinearSolver(cvode, gmres, NULL) ||
               CVodeSStolerances(cvode, 1e-10, 1e-20) ||
               CVodeSetMaxNumSteps(cvode, 100000) ||
               CVode(cvode, 8.561181e-5, s.whole, &t, CV_NORMAL));
  assert_within(y[0], 1500, 0.1);
  CVodeFree(&cvode);
  SUNLinSolFree(gmres);
  free_split(&s);
  kf_reactor_free(reactor);
  finish(&h);
}

enum {
  RHS,
  JACOBIAN,
  SENSITIVITY,
  ADJOINT,
  ADJOINT_JACOBIAN,
  QUADRATURE,
  CALLBACKS
};

static int call_back(int which, const host *h, N_Vector y, N_Vector result) {
  N_Vector s[REACTIONS];
  N_Vector dsdt[REACTIONS];
  for (int r = 0; r < REACTIONS; r++) {
    s[r] = y;
    dsdt[r] = result;
  }
  switch (which) {
  case RHS:
    return kf_cvodes_rhs(0, y, result, h->reactor);
  case JACOBIAN:
    return kf_cvodes_jacobian(0, y, y, h->J[0], h->reactor, y, y, y);
  case SENSITIVITY:
    return kf_cvodes_sensitivity_rhs(REACTIONS, 0, y, y, s, dsdt, h->reactor, y,
                                     y);
  case ADJOINT:
    return kf_cvodes_adjoint_rhs(0, y, y, result, h->reactor);
  case ADJOINT_JACOBIAN:
    return kf_cvodes_adjoint_jacobian(0, y, y, y, h->J[0], h->reactor, y, y, y);
  default:
    return kf_cvodes_adjoint_quadrature(0, y, y, result, h->reactor);
  }
}

static bool fills_matrix(int which) {
  return which == JACOBIAN || which == ADJOINT_JACOBIAN;
}

static int length_of_result(int which) {
  return which == QUADRATURE ? REACTIONS : SIZE;
}

static void a_many_vector_gets_the_bits_of_a_serial_one(void **state) {
  host h = start(NULL);
  double t = 0;
  assert_int_equal(CVode(h.cvode, end, h.y, &t, CV_NORMAL), 0);
  split y = split_of(N_VGetArrayPointer(h.y), SIZE, h.context);
  for (int which = 0; which < CALLBACKS; which++) {
    double expected[REACTIONS] = {0};
    double actual[REACTIONS] = {0};
    double J[SIZE * SIZE];
    N_Vector serial =
        N_VMake_Serial(length_of_result(which), expected, h.context);
    split result = split_of(actual, length_of_result(which), h.context);
    assert_int_equal(call_back(which, &h, h.y, serial), 0);
    memcpy(J, SUNDenseMatrix_Data(h.J[0]), sizeof J);
    if (fills_matrix(which))
      SUNMatZero(h.J[0]);
    assert_int_equal(call_back(which, &h, y.whole, result.whole), 0);
    assert_memory_equal(actual, expected, sizeof actual);
    assert_memory_equal(SUNDenseMatrix_Data(h.J[0]), J, sizeof J);
    N_VDestroy(serial);
    free_split(&result);
  }
  free_split(&y);
  finish(&h);
}

static void a_vector_with_no_array_or_a_wrong_length_is_refused(void **state) {
  host h = start(NULL);
  N_Vector empty = N_VNewEmpty_Serial(SIZE, h.context);
  N_Vector wrong[] = {N_VNew_ManyVector(1, &empty, h.context), empty,
                      N_VNew_Serial(SIZE - 1, h.context)};
  for (int which = 0; which < CALLBACKS; which++) {
    N_Vector result = N_VNew_Serial(length_of_result(which), h.context);
    N_VConst(0, result);
    for (int i = 0; i < COUNT(wrong); i++) {
      assert_int_equal(call_back(which, &h, wrong[i], result), -1);
      if (!fills_matrix(which))
        assert_int_equal(call_back(which, &h, h.y, wrong[i]), -1);
    }
    N_VDestroy(result);
  }
  for (int i = 0; i < COUNT(wrong); i++)
    N_VDestroy(wrong[i]);
  finish(&h);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(forward_sensitivities_match_differences),
      cmocka_unit_test(the_adjoint_matches_differences),
      cmocka_unit_test(a_many_vector_ignites_on_time),
      cmocka_unit_test(a_many_vector_gets_the_bits_of_a_serial_one),
      cmocka_unit_test(a_vector_with_no_array_or_a_wrong_length_is_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
