/* Programs that have a TS or SNES of their own, or that start PETSc or MPI.
 * Usage: test_petsc_hosts petsc|mpi|nothing, for what the host starts. */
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

/* What a host does to its TS after attaching. */
typedef void adjustment(TS ts);

static void step_adjusted_ts(kf_reactor *reactor, const char *text, double end,
                             double *state, adjustment *adjust) {
  PetscOptions options = options_of(text);
  TS ts = NULL;
  Vec y = NULL;
  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  assert_petsc(VecCreateSeqWithArray(PETSC_COMM_SELF, 1,
                                     kf_reactor_size(reactor), state, &y));
  assert_petsc(TSCreate(PETSC_COMM_SELF, &ts));
  assert_petsc(PetscObjectSetOptions((PetscObject)ts, options));
  assert_petsc(kf_petsc_ts_attach(ts, reactor));
  assert_petsc(TSSetApplicationContext(ts, reactor));
  assert_petsc(TSSetMaxTime(ts, end));
  assert_petsc(TSSetMaxSteps(ts, 1000000));
  if (adjust)
    adjust(ts);
  assert_petsc(TSSetFromOptions(ts));
  assert_petsc(TSSolve(ts, y));
  assert_petsc(TSGetConvergedReason(ts, &reason));
  assert_true(reason > 0);
  assert_petsc(TSDestroy(&ts));
  assert_petsc(VecDestroy(&y));
  assert_petsc(PetscOptionsDestroy(&options));
}

static void set_tolerances(TS ts) {
  assert_petsc(TSSetTolerances(ts, 1e-14, NULL, 1e-6, NULL));
  assert_petsc(TSSetTimeStep(ts, 1e-10));
}

static void step_own_ts(kf_reactor *reactor, const char *text, double end,
                        double *state) {
  step_adjusted_ts(reactor, text, end, state, set_tolerances);
}

static void assert_burns(const char *text, adjustment *adjust) {
  kf_reactor *reactor = NULL;
  double y[SIZE];
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  fill_unburnt(y);
  step_adjusted_ts(reactor, text, 120e-6, y, adjust);
  assert_close(y[0], burnt_T, 2e-5);
  kf_reactor_free(reactor);
}

/* Cantera's reactor, from 750 K, is at 2878.675077 K after 200 s. */
static void a_ts_finds_ignition_with_nothing_set(void **state) {
  const char *const types[] = {"", "-ts_type bdf", "-ts_type arkimex"};
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  for (int i = 0; i < COUNT(types); i++) {
    double y[SIZE];
    assert_burns(types[i], NULL);
    hydrogen_mixture(750, y);
    step_adjusted_ts(reactor, types[i], 200, y, NULL);
    assert_close(y[0], 2878.675077, 2e-5);
  }
  kf_reactor_free(reactor);
}

static void what_the_host_set_before_attaching_is_kept(void **state) {
  kf_reactor *reactor = NULL;
  TS ts = NULL;
  PetscReal atol = 0;
  PetscReal rtol = 0;
  PetscReal h = 0;
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  assert_petsc(TSCreate(PETSC_COMM_SELF, &ts));
  assert_petsc(TSSetTolerances(ts, 1e-9, NULL, 1e-3, NULL));
  assert_petsc(TSSetTimeStep(ts, 1e-7));
  assert_petsc(kf_petsc_ts_attach(ts, reactor));
  assert_petsc(TSGetTolerances(ts, &atol, NULL, &rtol, NULL));
  assert_petsc(TSGetTimeStep(ts, &h));
  assert_true(atol == 1e-9 && rtol == 1e-3 && h == 1e-7);
  assert_petsc(TSDestroy(&ts));
  kf_reactor_free(reactor);
}

static int stages_before_refusal;

static PetscErrorCode refuse_once(TSAdapt adapt, TS ts, PetscReal t, Vec y,
                                  PetscBool *accept) {
  *accept = stages_before_refusal-- != 0;
  return 0;
}

static PetscErrorCode do_nothing(SNES snes, PetscInt iteration) { return 0; }

static PetscErrorCode ignore_stage(TS ts, PetscReal t) { return 0; }

/* This host also takes the hooks that could have thawed the Jacobian. */
static void refuse_a_stage(TS ts) {
  TSAdapt adapt = NULL;
  SNES snes = NULL;
  set_tolerances(ts);
  assert_petsc(TSGetAdapt(ts, &adapt));
  assert_petsc(TSAdaptSetCheckStage(adapt, refuse_once));
  assert_petsc(TSSetPreStage(ts, ignore_stage));
  assert_petsc(TSGetSNES(ts, &snes));
  assert_petsc(SNESSetUpdate(snes, do_nothing));
}

static void rosw_ignites_whichever_stage_is_refused(void **state) {
  const char *const forms[] = {"", "-kf_linear_solver sparse",
                               "-ts_rosw_type rodas3"};
  for (int i = 0; i < COUNT(forms); i++)
    for (int stage = 0; stage < 6; stage++) {
      stages_before_refusal = stage;
      assert_burns(forms[i], refuse_a_stage);
      assert_true(stages_before_refusal < 0);
    }
}

static void rosw_ignites_after_linear_solves_that_fail(void **state) {
  assert_burns("-kf_linear_solver gmres -ksp_max_it 4", set_tolerances);
}

static void choose_jacobi(TS ts) {
  SNES snes = NULL;
  KSP ksp = NULL;
  PC pc = NULL;
  set_tolerances(ts);
  assert_petsc(TSGetSNES(ts, &snes));
  assert_petsc(SNESGetKSP(snes, &ksp));
  assert_petsc(KSPGetPC(ksp, &pc));
  assert_petsc(PCSetType(pc, PCJACOBI));
}

static void an_old_or_partial_solve_does_not_pass_for_one(void **state) {
  assert_burns("-snes_lag_jacobian -2", set_tolerances);
  assert_burns("-snes_lag_jacobian 20 -snes_lag_jacobian_persists",
               set_tolerances);
  assert_burns("-snes_lag_preconditioner -2", set_tolerances);
  assert_burns("", choose_jacobi);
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
    assert_petsc(
        SNESSetConvergenceTest(snes, kf_petsc_snes_converged, reactor, NULL));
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

static PetscErrorCode use_the_reactor(TS ts, PetscReal t, PetscInt stage,
                                      Vec *stages) {
  kf_reactor *reactor = NULL;
  double y[SIZE];
  double J[SIZE * SIZE];
  PetscCall(TSGetApplicationContext(ts, &reactor));
  hydrogen_mixture(2500, y);
  assert_int_equal(kf_reactor_jacobian(reactor, y, J), KF_OK);
  assert_int_equal(kf_reactor_factor(reactor, y, 1e12), KF_OK);
  fill_unburnt(y);
  assert_done(kf_reactor_set_feed, reactor, y, 5e-5);
  return 0;
}

static void hook_each_stage(TS ts) {
  set_tolerances(ts);
  assert_petsc(TSSetPostStage(ts, use_the_reactor));
}

/* The first stirred history in data/expected.json.gz. */
static void a_hook_may_make_any_call_on_the_reactor(void **state) {
  const char *const forms[] = {
      "-kf_linear_solver dense", "-kf_linear_solver sparse",
      "-kf_linear_solver klu", "-kf_linear_solver gmres"};
  kf_reactor *reactor = NULL;
  assert_done(kf_reactor_create, model, KF_STIRRED, &reactor);
  for (int i = 0; i < COUNT(forms); i++) {
    double y[SIZE];
    fill_unburnt(y);
    assert_done(kf_reactor_set_feed, reactor, y, 5e-5);
    step_adjusted_ts(reactor, forms[i], 120e-6, y, hook_each_stage);
    assert_close(y[0], 2145.427907, 2e-5);
  }
  kf_reactor_free(reactor);
}

/* The mole fractions are Cantera's, from stirred_network in
 * data/make_expected.py after 200 residence times. Newton starts from the state
 * at a shorter residence time, where T is right already. */
static void the_hosts_snes_waits_for_the_scarce_species(void **state) {
  const double expected[] = {9.40009329e-05, 4.12227565e-05, 3.68054659e-06,
                             5.39802559e-05, 5.88890459e-06, 1.88427065e-03,
                             1.48186243e-08, 4.57261765e-09, 0.997916937};
  const char *const forms[] = {NULL, "", "-kf_linear_solver sparse",
                               "-snes_rtol 1e-2"};
  const double M = 1e5 / (KF_GAS_CONSTANT * 1150);
  const double feed[SIZE] = {1150, [1 + H2] = 2e-3 * M, [1 + O2] = 1e-3 * M,
                             [1 + AR] = 0.997 * M};
  kf_reactor *reactor = NULL;
  double start[SIZE];
  memcpy(start, feed, sizeof start);
  assert_done(kf_reactor_create, model, KF_STIRRED_ISOTHERMAL, &reactor);
  assert_done(kf_reactor_set_feed, reactor, feed, 0.5);
  step_own_ts(reactor, "", 5, start);
  assert_done(kf_reactor_set_feed, reactor, feed, 1);
  for (int i = 0; i < COUNT(forms); i++) {
    double y[SIZE];
    memcpy(y, start, sizeof y);
    solve_own_snes(reactor, forms[i], y);
    for (int k = 0; k < COUNT(expected); k++)
      assert_close(y[1 + k] / M, expected[k], 1e-6);
  }
  kf_reactor_free(reactor);
}

static void burn_with_our_solver(const char *options) {
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME,
                SETTINGS("type", "petsc", "petsc-options", options));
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
  burn_with_our_solver("-ts_type bdf -snes_rtol 1e-7");
  assert_petsc(PetscOptionsHasName(NULL, NULL, "-snes_rtol", &found));
  assert_false(found);
  assert_petsc(PetscOptionsUsed(NULL, "ts_max_steps", &found));
  assert_false(found);
  assert_petsc(PetscOptionsClear(NULL));
}

static void an_inner_solver_reads_only_private_options(void **state) {
  PetscBool used = PETSC_TRUE;
  assert_petsc(PetscOptionsInsertString(NULL, "-sub_ksp_type none_such"));
  burn_with_our_solver("-pc_type bjacobi -sub_pc_type lu");
  assert_petsc(PetscOptionsUsed(NULL, "sub_ksp_type", &used));
  assert_false(used);
  assert_petsc(PetscOptionsClear(NULL));
}

static bool has_the_hosts_options(void) {
  PetscBool found = PETSC_FALSE;
  return !PetscOptionsHasName(NULL, NULL, "-hosts_own", &found) && found;
}

static int decay(void *data, const double *y, double *dydt) {
  *(bool *)data &= has_the_hosts_options();
  *dydt = -*y;
  return 0;
}

static void observe(void *data, double t, const double *y) {
  *(bool *)data &= has_the_hosts_options();
}

static void the_hosts_callbacks_see_its_own_options(void **state) {
  bool seen = true;
  double y = 1;
  const kf_system system = {sizeof system, 1, &seen, decay};
  const kf_run run = {sizeof run, .end = 1, .observe = observe, .data = &seen};
  kf_config *config = config_of(SETTINGS("type", "petsc"));
  kf_solver *solver = NULL;
  assert_petsc(PetscOptionsInsertString(NULL, "-hosts_own"));
  assert_done(kf_solver_create_for_system, &system, config, &solver);
  assert_done(kf_solver_integrate, solver, &y, &run);
  assert_close(y, exp(-1), 1e-5);
  assert_true(seen && has_the_hosts_options());
  assert_petsc(PetscOptionsClear(NULL));
  kf_solver_free(solver);
  kf_config_free(config);
}

static void mpi_is_started_for_threads_that_take_turns(void **state) {
  int level = MPI_THREAD_SINGLE;
  burn_with_our_solver("");
  assert_int_equal(MPI_Query_thread(&level), MPI_SUCCESS);
  assert_true(level >= MPI_THREAD_SERIALIZED);
}

static void a_host_may_start_and_end_mpi_alone(void **state) {
  assert_int_equal(MPI_Init(NULL, NULL), MPI_SUCCESS);
  burn_with_our_solver("-ts_type bdf -snes_rtol 1e-7");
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
      cmocka_unit_test(a_ts_finds_ignition_with_nothing_set),
      cmocka_unit_test(what_the_host_set_before_attaching_is_kept),
      cmocka_unit_test(rosw_ignites_whichever_stage_is_refused),
      cmocka_unit_test(rosw_ignites_after_linear_solves_that_fail),
      cmocka_unit_test(an_old_or_partial_solve_does_not_pass_for_one),
      cmocka_unit_test(a_hook_may_make_any_call_on_the_reactor),
      cmocka_unit_test(the_hosts_snes_waits_for_the_scarce_species),
      cmocka_unit_test(an_inner_solver_reads_only_private_options),
      cmocka_unit_test(the_hosts_callbacks_see_its_own_options),
      cmocka_unit_test(the_hosts_options_are_left_alone)};
  const struct CMUnitTest with_nothing[] = {
      cmocka_unit_test(mpi_is_started_for_threads_that_take_turns)};
  const struct CMUnitTest with_mpi[] = {
      cmocka_unit_test(a_host_may_start_and_end_mpi_alone)};
  const bool petsc = count < 2 || strcmp(words[1], "petsc") == 0;
  if (kf_model_load("h2.yaml", &model, NULL) != KF_OK ||
      (petsc && PetscInitializeNoArguments()))
    return 1;
  const int failures = petsc ? cmocka_run_group_tests(with_petsc, NULL, NULL)
                       : strcmp(words[1], "mpi") == 0
                           ? cmocka_run_group_tests(with_mpi, NULL, NULL)
                           : cmocka_run_group_tests(with_nothing, NULL, NULL);
  kf_model_free(model);
  return failures || (petsc && PetscFinalize());
}
