/* A block of cells in a program's own integrator. It is built for CVODE, for
 * CVODES and, with WITH_ARKODE, for ARKODE. */
#include "one_hot_cell.h"

#include <kinforge/sundials.h>

#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunmatrix/sunmatrix_sparse.h>
#if HAS_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

#ifdef WITH_ARKODE
#include <arkode/arkode_arkstep.h>
#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= 701
#define CALL(name) ARKode##name
#else
#define CALL(name) ARKStep##name
#endif
#define EVOLVE(memory, end, y, t) CALL(Evolve)(memory, end, y, t, ARK_NORMAL)
#else
#include <cvodes/cvodes.h>
#define CALL(name) CVode##name
#define EVOLVE(memory, end, y, t) CVode(memory, end, y, t, CV_NORMAL)
#endif

#define assert_zero(call) assert_int_equal(call, 0)

static const kf_model *model;
static SUNContext context;

static void *create_integrator(N_Vector y) {
#ifdef WITH_ARKODE
  void *memory = ARKStepCreate(NULL, kf_sundials_rhs, 0, y, context);
  assert_zero(
      CALL(SetDeduceImplicitRhs)(memory, SUNTRUE)); /* as the manual says */
  assert_zero(CALL(SetNonlinConvCoef)(memory, 1e-3));
  assert_zero(CALL(SetMaxNonlinIters)(memory, 6));
  assert_zero(
      ARKStepSetTableNum(memory, ARKODE_ESDIRK436L2SA_6_3_4, ARKODE_ERK_NONE));
#else
  void *memory = CVodeCreate(CV_BDF, context);
  assert_zero(CVodeInit(memory, kf_sundials_rhs, 0, y));
#endif
  return memory;
}

typedef enum form { OWN_LU, DENSE, GMRES, GMRES_ON_RIGHT, KLU } form;

typedef struct trial {
  size_t count;
  form form;
  kf_basis basis;
  double rtol, end;
  bool takes_mean; /* over all the cells, as a plain serial vector does */
} trial;

/* The trials on the right also go without the products' set-up. */
static void attach_krylov(trial t, void *memory, SUNLinearSolver solver) {
  assert_zero(CALL(SetLinearSolver)(memory, solver, NULL));
  if (t.form == GMRES_ON_RIGHT)
    assert_zero(CALL(SetLSNormFactor)(memory, sqrt(SIZE)));
  assert_zero(CALL(SetJacTimes)(
      memory, t.form == GMRES ? kf_sundials_jacobian_setup : NULL,
      kf_sundials_jacobian_times));
  assert_zero(CALL(SetPreconditioner)(memory, kf_sundials_preconditioner_setup,
                                      kf_sundials_preconditioner_solve));
}

static SUNLinearSolver attach_solver(trial t, kf_block *block, N_Vector y,
                                     void *memory, SUNMatrix *J) {
  SUNLinearSolver solver = NULL;
  if (t.form == GMRES || t.form == GMRES_ON_RIGHT) {
    solver = SUNLinSol_SPGMR(
        y, t.form == GMRES ? SUN_PREC_LEFT : SUN_PREC_RIGHT, 0, context);
    attach_krylov(t, memory, solver);
    return solver;
  }
  if (t.form == OWN_LU)
    assert_zero(kf_sundials_linear_solver(block, context, &solver, J));
  if (t.form == DENSE) {
    *J = SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), context);
    solver = SUNLinSol_Dense(y, *J, context);
  }
#if HAS_KLU
  if (t.form == KLU) {
    *J = kf_sundials_sparse_matrix(block, context);
    solver = SUNLinSol_KLU(y, *J, context);
  }
#endif
  assert_zero(CALL(SetLinearSolver)(memory, solver, *J));
  assert_zero(CALL(SetJacFn)(memory, kf_sundials_jacobian));
  return solver;
}

static void fill(trial t, double *y) {
  for (size_t c = 0; c < t.count; c++, y += SIZE) {
    fill_cell(c, t.count, y);
    for (int i = 0; t.basis == KF_PARTIAL_DENSITIES && i < SPECIES; i++)
      y[1 + i] *= kf_model_molar_masses(model)[i];
  }
}

/* Returns the hot cell's T. The integrator gets no user data. */
static double burn(trial t) {
  kf_block *block = NULL;
  SUNMatrix J = NULL;
  double reached = 0;
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, t.basis, t.count,
              &block);
  N_Vector y = kf_sundials_vector(block, NULL, context);
  double *states = N_VGetArrayPointer(y);
  fill(t, states);
  if (t.takes_mean)
    y->ops->nvwrmsnorm = N_VWrmsNorm_Serial;
  void *memory = create_integrator(y);
  SUNLinearSolver solver = attach_solver(t, block, y, memory, &J);
  assert_zero(CALL(SStolerances)(memory, t.rtol, 1e-8 * t.rtol));
  assert_zero(CALL(SetMaxNumSteps)(memory, 20000));
  assert_zero(CALL(SetStopTime)(memory, t.end));
  assert_true(EVOLVE(memory, t.end, y, &reached) >= 0);
  for (size_t c = 0; c < t.count; c++)
    if (c != HOT_CELL % t.count)
      assert_close(states[c * SIZE], 300, 1e-10);
  const double T = states[HOT_CELL % t.count * SIZE];
  CALL(Free)(&memory);
  SUNLinSolFree(solver);
  SUNMatDestroy(J);
  N_VDestroy(y);
  kf_block_free(block);
  return T;
}

static void every_linear_solver_burns_as_cantera_does(void **state) {
  (void)state;
  for (form f = OWN_LU; f < KLU + HAS_KLU; f++)
    for (int choice = 0; choice < 4; choice++) {
      const trial t = {choice % 2 ? 5 : 1, f, (kf_basis)(choice / 2), 1e-7,
                       burnt_time};
      assert_close(burn(t), burnt_T, 1e-5);
    }
}

static void a_cell_among_cold_ones_is_as_accurate_as_alone(void **state) {
  (void)state;
  const double exact = exact_hot_T(model, igniting_time);
#ifdef WITH_CVODES
  static const form forms[] = {OWN_LU, GMRES, GMRES_ON_RIGHT};
#else
  static const form forms[] = {OWN_LU}; /* ARKODE's GMRES takes ten seconds */
#endif
  assert_true(exact > 1300 && exact < 2800);
  for (int i = 0; i < COUNT(forms); i++) {
    trial t = {1, forms[i], KF_CONCENTRATIONS, 1e-4, igniting_time};
    const double alone = fabs(burn(t) - exact);
    t.count = MANY_CELLS;
    assert_within(burn(t), exact, 1.1 * alone);
    t.takes_mean = true;
#ifndef WITH_ARKODE /* whose error here is not monotonic in the tolerance */
    if (t.form == OWN_LU)
      assert_true(fabs(burn(t) - exact) > 4 * alone);
#endif
  }
}

static void a_clone_and_a_many_vector_keep_the_worst_cells_norm(void **state) {
  (void)state;
  kf_block *block = NULL;
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS, 9,
              &block);
  N_Vector x = kf_sundials_vector(block, NULL, context);
  N_Vector weights = N_VClone(x);
  N_Vector many = N_VNew_ManyVector(1, &x, context);
  N_Vector many_weights = N_VNew_ManyVector(1, &weights, context);
  N_VConst(2, weights);
  N_VGetArrayPointer(x)[4 * SIZE] = 3;
  assert_close(N_VWrmsNorm(weights, x), 6 / sqrt(SIZE), 1e-15);
  assert_close(N_VWrmsNorm(many, many_weights), 6 / sqrt(SIZE), 1e-15);
  N_VDestroy(many);
  N_VDestroy(many_weights);
  N_VDestroy(x);
  N_VDestroy(weights);
  kf_block_free(block);
}

static void wrong_vectors_are_fatal_and_bad_states_are_not(void **state) {
  (void)state;
  kf_block *block = NULL;
  double states[2 * SIZE];
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS, 2,
              &block);
  fill((trial){.count = 2}, states);
  N_Vector y = kf_sundials_vector(block, states, context);
  N_Vector dydt = N_VClone(y);
  N_Vector plain = N_VMake_Serial(2 * SIZE, states, context);
  SUNMatrix small = SUNSparseMatrix(2 * SIZE, 2 * SIZE, 5, CSR_MAT, context);
  assert_zero(kf_sundials_rhs(0, y, dydt, NULL));
  assert_true(kf_sundials_rhs(0, plain, dydt, NULL) < 0);
  assert_true(kf_sundials_rhs(0, y, plain, NULL) < 0);
  assert_true(kf_sundials_jacobian(0, y, dydt, small, NULL, y, y, y) < 0);
  states[SIZE] = -1;
  assert_true(kf_sundials_rhs(0, y, dydt, NULL) > 0);
  SUNMatDestroy(small);
  N_VDestroy(plain);
  N_VDestroy(dydt);
  N_VDestroy(y);
  kf_block_free(block);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_linear_solver_burns_as_cantera_does),
      cmocka_unit_test(a_cell_among_cold_ones_is_as_accurate_as_alone),
      cmocka_unit_test(a_clone_and_a_many_vector_keep_the_worst_cells_norm),
      cmocka_unit_test(wrong_vectors_are_fatal_and_bad_states_are_not)};
  model = load("h2.yaml", NULL);
  const int failed = SUNContext_Create(SUN_COMM_NULL, &context) ||
                     cmocka_run_group_tests(tests, NULL, NULL);
  SUNContext_Free(&context);
  kf_model_free(model);
  return failed;
}
