/* Programs that have a TS or SNES of their own, or that start PETSc or MPI.
 * Usage: test_petsc_hosts petsc|mpi, for what the host starts. */
#include "check.h"

#include <kinforge/petsc.h>

#define assert_petsc(call) assert_int_equal(call, 0)

static const kf_model *model;

/* The first history in data/expected.json.gz: Cantera's T after 120 us. */
static const double burnt_T = 3016.989545;

static void fill_unburnt(double *y) {
  hydrogen_mixture(1150, y);
  for (int i = 1; i < SIZE; i++)
    y[i] *= 2;
}

static PetscOptions options_of(const char *text) {
  PetscOptions options = NULL;
  assert_petsc(PetscOptionsCreate(&options));
  assert_petsc(PetscOptionsInsertString(options, text));
  return options;
}

static void step_own_ts(kf_reactor *reactor, const char *text, double end,
                        double *state) {
  PetscOptions options = options_of(text);
  TS ts = NULL;
  Vec y = NULL;
  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  assert_petsc(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, SIZE, state, &y));
  assert_petsc(TSCreate(PETSC_COMM_SELF, &ts));
  assert_petsc(PetscObjectSetOptions((PetscObject)ts, options));
  assert_petsc(kf_petsc_ts_attach(ts, reactor));
  assert_petsc(TSSetTolerances(ts, 1e-14, NULL, 1e-6, NULL));
  assert_petsc(TSSetTimeStep(ts, 1e-10));
  assert_petsc(TSSetMaxTime(ts, end));
  assert_petsc(TSSetFromOptions(ts));
  assert_petsc(TSSolve(ts, y));
  assert_petsc(TSGetConvergedReason(ts, &reason));
  assert_true(reason > 0);
  assert_petsc(TSDestroy(&ts));
  assert_petsc(VecDestroy(&y));
  assert_petsc(PetscOptionsDestroy(&options));
}

static void every_type_works_on_the_hosts_ts(void **state) {
  const char *const types[] = {"bdf", "rosw",  "arkimex", "beuler",
                               "cn",  "theta", "rk"};
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  for (int i = 0; i < COUNT(types); i++) {
    char text[40];
    double y[SIZE];
    snprintf(text, sizeof text, "-ts_type %s", types[i]);
    fill_unburnt(y);
    step_own_ts(reactor, text, 120e-6, y);
    assert_close(y[0], burnt_T, strcmp(types[i], "beuler") == 0 ? 1e-3 : 2e-5);
  }
  kf_reactor_free(reactor);
}

static void hydrogen_air(double T, double *y) {
  const double part = 1e5 / (KF_GAS_CONSTANT * T) / 6.76;
  memset(y, 0, SIZE * sizeof *y);
  y[0] = T;
  y[1 + H2] = 2 * part;
  y[1 + O2] = part;
  y[1 + N2] = 3.76 * part;
}

/* Without options, it uses the bare callbacks. */
static void solve_own_snes(kf_reactor *reactor, const char *text,
                           double *state) {
  PetscOptions options = options_of(text ? text : "-pc_type lu");
  SNES snes = NULL;
  Vec y = NULL;
  Mat J = NULL;
  SNESConvergedReason reason = SNES_CONVERGED_ITERATING;
  assert_petsc(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, SIZE, state, &y));
  assert_petsc(MatCreateSeqDense(PETSC_COMM_SELF, SIZE, SIZE, NULL, &J));
  assert_petsc(SNESCreate(PETSC_COMM_SELF, &snes));
  assert_petsc(PetscObjectSetOptions((PetscObject)snes, options));
  if (text) {
    assert_petsc(kf_petsc_snes_attach(snes, reactor));
  } else {
    assert_petsc(SNESSetFunction(snes, NULL, kf_petsc_snes_residual, reactor));
    assert_petsc(SNESSetJacobian(snes, J, J, kf_petsc_snes_jacobian, reactor));
  }
  assert_petsc(SNESSetFromOptions(snes));
  assert_petsc(SNESSolve(snes, NULL, y));
  assert_petsc(SNESGetConvergedReason(snes, &reason));
  assert_true(reason > 0);
  assert_petsc(SNESDestroy(&snes));
  assert_petsc(MatDestroy(&J));
  assert_petsc(VecDestroy(&y));
  assert_petsc(PetscOptionsDestroy(&options));
}

/* Cantera's steady T at 1 ms is from data/expected.json.gz too. */
static void the_hosts_snes_finds_the_burning_state(void **state) {
  const char *const forms[] = {
      NULL, "-kf_linear_solver dense", "-kf_linear_solver sparse",
      "-kf_linear_solver klu", "-kf_linear_solver gmres"};
  kf_reactor *reactor = NULL;
  double y[SIZE];
  double lit[SIZE];
  hydrogen_air(300, y);
  hydrogen_air(1500, lit);
  assert_done(kf_reactor_create, model, KF_STIRRED, &reactor);
  assert_done(kf_reactor_set_feed, reactor, y, 1e-3);
  step_own_ts(reactor, "-ts_type rosw", 3e-3, lit);
  assert_true(lit[0] > 2150);
  for (int i = 0; i < COUNT(forms); i++) {
    memcpy(y, lit, sizeof y);
    solve_own_snes(reactor, forms[i], y);
    assert_close(y[0], 2135.649874, 1e-7);
    assert_close(property_of(model, y, KF_PRESSURE), 1e5, 1e-7);
  }
  step_own_ts(
      reactor,
      "-ts_type pseudo -ts_dt 1e-5 -ts_max_steps 200 -ts_pseudo_frtol 1e-9",
      1e12, lit);
  assert_close(lit[0], 2135.649874, 1e-6);
  kf_reactor_free(reactor);
}

static void burn_with_our_solver(void) {
  kf_solver *solver = solver_of(model, KF_CONSTANT_VOLUME,
                                SETTINGS("type", "petsc", "petsc-options",
                                         "-ts_type bdf -snes_rtol 1e-7"));
  const kf_run run = {sizeof run, .end = 120e-6};
  double y[SIZE];
  fill_unburnt(y);
  assert_done(kf_solver_integrate, solver, y, &run);
  assert_close(y[0], burnt_T, 2e-5);
  kf_solver_free(solver);
}

/* These options would stop our solver after one step, if it read them. */
static void the_hosts_options_are_left_alone(void **state) {
  PetscBool found = PETSC_TRUE;
  assert_petsc(PetscOptionsInsertString(
      NULL, "-ts_max_steps 1 -snes_max_it 0 -ksp_max_it 0"));
  burn_with_our_solver();
  assert_petsc(PetscOptionsHasName(NULL, NULL, "-snes_rtol", &found));
  assert_false(found);
  assert_petsc(PetscOptionsUsed(NULL, "ts_max_steps", &found));
  assert_false(found);
  assert_petsc(PetscOptionsClear(NULL));
}

static void a_host_may_start_and_end_mpi_alone(void **state) {
  assert_int_equal(MPI_Init(NULL, NULL), MPI_SUCCESS);
  burn_with_our_solver();
  kf_solver *late =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", "petsc"));
  assert_int_equal(MPI_Finalize(), MPI_SUCCESS);
  kf_solver_free(late);

  kf_config *config = config_of(SETTINGS("type", "petsc"));
  assert_int_equal(
      kf_solver_create(model, KF_CONSTANT_VOLUME, config, &late, NULL),
      KF_UNAVAILABLE);
  kf_config_free(config);
}

int main(int count, char **words) {
  const struct CMUnitTest with_petsc[] = {
      cmocka_unit_test(every_type_works_on_the_hosts_ts),
      cmocka_unit_test(the_hosts_snes_finds_the_burning_state),
      cmocka_unit_test(the_hosts_options_are_left_alone)};
  const struct CMUnitTest with_mpi[] = {
      cmocka_unit_test(a_host_may_start_and_end_mpi_alone)};
  const bool petsc = count < 2 || strcmp(words[1], "petsc") == 0;
  if (kf_model_load("h2.yaml", &model, NULL) != KF_OK ||
      (petsc && PetscInitializeNoArguments()))
    return 1;
  const int failures = petsc ? cmocka_run_group_tests(with_petsc, NULL, NULL)
                             : cmocka_run_group_tests(with_mpi, NULL, NULL);
  kf_model_free(model);
  return failures || (petsc && PetscFinalize());
}
