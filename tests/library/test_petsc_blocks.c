/* A block of cells in a program's own TS, on any number of ranks. */
#include "petsc_cells.h"

static double hot_T_among(MPI_Comm comm, PetscInt count, const char *options) {
  DM dm = line_of(comm, count, SIZE);
  kf_block *block = block_for(dm, 0);
  Vec y = cells_on(dm, 0);
  TS ts = ts_on(dm, options);
  PetscReal T = 0;
  assert_petsc(kf_petsc_ts_attach_cells(ts, block, 0));
  assert_petsc(TSSetTolerances(ts, 1e-12, NULL, 1e-4, NULL));
  assert_petsc(TSSetFromOptions(ts));
  solve_and_free(ts, y, igniting_time);
  assert_petsc(VecStrideMax(y, 0, NULL, &T));
  assert_petsc(VecDestroy(&y) || DMDestroy(&dm));
  kf_block_free(block);
  return T;
}

static void a_cell_among_cold_ones_is_as_accurate_as_alone(void **state) {
  (void)state;
  const double exact = exact_hot_T(model, igniting_time);
  static const char *const types[] = {"", "-ts_type arkimex"};
  for (int i = 0; i < COUNT(types); i++) {
    const double alone =
        fabs(hot_T_among(PETSC_COMM_SELF, 1, types[i]) - exact);
    assert_within(hot_T_among(PETSC_COMM_WORLD, MANY_CELLS, types[i]), exact,
                  1.1 * alone);
    if (i == 0)
      assert_true(fabs(hot_T_among(PETSC_COMM_WORLD, MANY_CELLS,
                                   "-ts_adapt_wnormtype 2") -
                       exact) > 4 * alone);
  }
}

/* ---- Cells that exchange gas with their neighbours, beside other fields ----
 */

/* The host's first field decays, and its last is zero but for noise. */
static const double decay_rate = 2e4, exchange_rate = 1e4;

static PetscErrorCode transport(TS ts, PetscReal t, Vec y, Vec f, void *data) {
  (void)data;
  DM dm = NULL;
  DMDALocalInfo grid;
  Vec ghosted = NULL;
  PetscScalar **u = NULL, **r = NULL;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(DMGetLocalVector(dm, &ghosted));
  PetscCall(DMGlobalToLocal(dm, y, INSERT_VALUES, ghosted));
  PetscCall(DMDAVecGetArrayDOFRead(dm, ghosted, &u));
  PetscCall(DMDAVecGetArrayDOF(dm, f, &r));
  for (PetscInt i = grid.xs; i < grid.xs + grid.xm; i++) {
    for (int k = 0; k < DOF; k++)
      r[i][k] = exchange_rate * (u[i - 1][k] - 2 * u[i][k] + u[i + 1][k]);
    r[i][0] -= decay_rate * u[i][0];
    r[i][DOF - 1] += 1e-6 * sin(1e13 * t);
  }
  PetscCall(DMDAVecRestoreArrayDOF(dm, f, &r));
  PetscCall(DMDAVecRestoreArrayDOFRead(dm, ghosted, &u));
  return DMRestoreLocalVector(dm, &ghosted);
}

static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec dydt, Vec f,
                               void *block) {
  PetscCall(transport(ts, t, y, f, NULL));
  PetscCall(VecAYPX(f, -1, dydt));
  return kf_petsc_add_source(block, y, FIRST_DOF, -1, f);
}

static PetscErrorCode jacobian(TS ts, PetscReal t, Vec y, Vec dydt,
                               PetscReal shift, Mat applied, Mat J,
                               void *block) {
  (void)t, (void)dydt, (void)applied;
  DM dm = NULL;
  DMDALocalInfo grid;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(MatZeroEntries(J));
  for (PetscInt e = grid.xs * DOF; e < (grid.xs + grid.xm) * DOF; e++) {
    const PetscInt i = e / DOF, k = e % DOF;
    const PetscScalar values[] = {
        -exchange_rate, shift + 2 * exchange_rate + (k ? 0 : decay_rate),
        -exchange_rate};
    const MatStencil columns[] = {
        {.i = i - 1, .c = k}, {.i = i, .c = k}, {.i = i + 1, .c = k}};
    PetscCall(
        MatSetValuesStencil(J, 1, &columns[1], 3, columns, values, ADD_VALUES));
  }
  PetscCall(kf_petsc_add_jacobian(block, y, FIRST_DOF, -1, J));
  PetscCall(kf_petsc_factor(block, y, FIRST_DOF, shift + 2 * exchange_rate));
  PetscCall(MatAssemblyBegin(J, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(J, MAT_FINAL_ASSEMBLY);
}

static PetscErrorCode split_fields(TS ts, kf_block *block) {
  const PetscInt others[] = {0, DOF - 1};
  PetscInt gas[SIZE];
  SNES snes = NULL;
  KSP ksp = NULL, *splits = NULL;
  PC pc = NULL, gas_pc = NULL;
  for (int k = 0; k < SIZE; k++)
    gas[k] = FIRST_DOF + k;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, PCFIELDSPLIT));
  PetscCall(PCFieldSplitSetBlockSize(pc, DOF));
  PetscCall(PCFieldSplitSetFields(pc, "flow", 2, others, others));
  PetscCall(PCFieldSplitSetFields(pc, "gas", SIZE, gas, gas));
  PetscCall(PCFieldSplitGetSubKSP(pc, NULL, &splits));
  PetscCall(KSPGetPC(splits[1], &gas_pc));
  PetscCall(kf_petsc_pc_attach(gas_pc, block));
  return PetscFree(splits);
}

static void attach_with_transport(TS ts, kf_block *block) {
  assert_petsc(TSSetRHSFunction(ts, NULL, transport, NULL));
  assert_petsc(kf_petsc_ts_attach_cells(ts, block, FIRST_DOF));
}

static void attach_pieces(TS ts, kf_block *block) {
  assert_petsc(TSSetIFunction(ts, NULL, residual, block));
  assert_petsc(TSSetIJacobian(ts, NULL, NULL, jacobian, block));
  assert_petsc(kf_petsc_ts_set_defaults(ts));
  assert_petsc(split_fields(ts, block));
}

/* Gives every rank all the points' values after 10 us. */
static void mix(MPI_Comm comm, void (*attach)(TS, kf_block *),
                const char *options, double *values) {
  DM dm = line_of(comm, POINTS, DOF);
  kf_block *block = block_for(dm, FIRST_DOF);
  Vec y = cells_on(dm, FIRST_DOF), whole = NULL;
  VecScatter gather = NULL;
  const PetscScalar *array = NULL;
  TS ts = ts_on(dm, options);
  assert_petsc(VecStrideScale(y, FIRST_DOF, 1.5));
  attach(ts, block);
  assert_petsc(TSSetFromOptions(ts));
  solve_and_free(ts, y, 1e-5);
  assert_petsc(
      VecScatterCreateToAll(y, &gather, &whole) ||
      VecScatterBegin(gather, y, whole, INSERT_VALUES, SCATTER_FORWARD) ||
      VecScatterEnd(gather, y, whole, INSERT_VALUES, SCATTER_FORWARD));
  assert_petsc(VecGetArrayRead(whole, &array));
  memcpy(values, array, POINTS * DOF * sizeof *values);
  assert_petsc(VecRestoreArrayRead(whole, &array) || VecDestroy(&whole) ||
               VecScatterDestroy(&gather) || VecDestroy(&y) || DMDestroy(&dm));
  kf_block_free(block);
}

/* The same equations, for a native method. */
static int mixing_source(void *reactor, const double *y, double *dydt) {
  int failed = 0;
  for (int i = 0; i < POINTS; i++) {
    const double *left = y + (i + POINTS - 1) % POINTS * SIZE;
    const double *right = y + (i + 1) % POINTS * SIZE, *own = y + i * SIZE;
    failed |= kf_reactor_source(reactor, own, dydt + i * SIZE) != KF_OK;
    for (int k = 0; k < SIZE; k++)
      dydt[i * SIZE + k] += exchange_rate * (left[k] - 2 * own[k] + right[k]);
  }
  return failed;
}

static void mix_natively(double *y) {
  kf_reactor *reactor = NULL;
  kf_solver *solver = NULL;
  kf_config *config =
      config_of(SETTINGS("type", "sdirk4", "rtol", "1e-8", "atol", "1e-14"));
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  const kf_system system = {sizeof system, POINTS * SIZE, reactor,
                            mixing_source};
  const kf_run run = {sizeof run, .end = 1e-5};
  for (int i = 0; i < POINTS; i++) {
    fill_cell((size_t)i, POINTS, y + i * SIZE);
    y[i * SIZE] *= 1.5;
  }
  assert_done(kf_solver_create_for_system, &system, config, &solver);
  assert_done(kf_solver_integrate, solver, y, &run);
  kf_solver_free(solver);
  kf_config_free(config);
  kf_reactor_free(reactor);
}

static void assert_mixes(void (*attach)(TS, kf_block *), const char *options) {
  static double exact[POINTS * SIZE];
  double shared[POINTS * DOF], alone[POINTS * DOF];
  if (exact[0] == 0)
    mix_natively(exact);
  mix(PETSC_COMM_WORLD, attach, options, shared);
  mix(PETSC_COMM_SELF, attach, options, alone);
  assert_true(exact[HOT_CELL % POINTS * SIZE] > 2000);
  for (int i = 0; i < POINTS; i++) {
    assert_close(shared[i * DOF], exp(-decay_rate * 1e-5), 1e-4);
    for (int k = 0; k < SIZE; k++) {
      const int at = i * DOF + FIRST_DOF + k;
      const double scale = fabs(exact[i * SIZE + k]) + 1e-7;
      assert_within(shared[at], exact[i * SIZE + k], 2e-3 * scale);
      assert_within(shared[at], alone[at], 1e-5 * scale);
    }
  }
}

static void the_right_hand_side_is_the_hosts_on_any_ranks(void **state) {
  (void)state;
  assert_mixes(attach_with_transport, "-ts_type arkimex -ts_rtol 1e-5");
  assert_mixes(attach_with_transport, "-ts_rtol 1e-5 -ts_atol 1e-12");
  assert_mixes(attach_with_transport,
               "-ts_type bdf -ts_atol 1e-12 -ksp_type gmres");
}

static void the_pieces_work_under_fieldsplit(void **state) {
  (void)state;
  assert_mixes(attach_pieces, "-ts_rtol 1e-5 -ts_atol 1e-12");
}

/* For any u and v, u . (A v) = (A' u) . v. */
static void the_pc_solves_with_the_transpose(void **state) {
  (void)state;
  DM dm = line_of(PETSC_COMM_WORLD, POINTS, SIZE);
  kf_block *block = block_for(dm, 0);
  Vec v = cells_on(dm, 0), u = NULL, x = NULL;
  Mat J = NULL;
  PC pc = NULL;
  PetscScalar forward = 0, backward = 0;
  assert_petsc(VecDuplicate(v, &u) || VecDuplicate(v, &x) ||
               VecSetRandom(u, NULL) || VecStrideScale(u, 0, 1e-6) ||
               DMCreateMatrix(dm, &J) || PCCreate(PETSC_COMM_WORLD, &pc) ||
               PCSetOperators(pc, J, J) || kf_petsc_pc_attach(pc, block) ||
               kf_petsc_factor(block, v, 0, 1e3) || PCApply(pc, v, x) ||
               VecDot(u, x, &forward) || PCApplyTranspose(pc, u, x) ||
               VecDot(x, v, &backward));
  assert_close(backward, forward, 1e-10);
  assert_petsc(PCDestroy(&pc) || MatDestroy(&J) || VecDestroy(&u) ||
               VecDestroy(&v) || VecDestroy(&x) || DMDestroy(&dm));
  kf_block_free(block);
}

static PetscInt steps_after_attaching(int times, bool resets, double atol) {
  DM dm = line_of(PETSC_COMM_SELF, POINTS, DOF);
  kf_block *block = block_for(dm, FIRST_DOF);
  Vec y = cells_on(dm, FIRST_DOF);
  TS ts = ts_on(dm, "");
  PetscInt steps = 0;
  for (int i = 0; i < times; i++) {
    if (resets)
      assert_petsc(TSReset(ts));
    attach_with_transport(ts, block);
  }
  if (atol > 0)
    assert_petsc(TSSetTolerances(ts, atol, NULL, 1e-4, NULL));
  assert_petsc(PetscObjectReference((PetscObject)ts));
  solve_and_free(ts, y, 1e-7);
  assert_petsc(TSGetStepNumber(ts, &steps) || TSDestroy(&ts) ||
               VecDestroy(&y) || DMDestroy(&dm));
  kf_block_free(block);
  return steps;
}

static void attaching_again_keeps_the_tolerances(void **state) {
  (void)state;
  const PetscInt tight = steps_after_attaching(1, false, 0);
  const PetscInt loose = steps_after_attaching(1, false, 1e-6);
  assert_true(loose < tight);
  assert_int_equal(steps_after_attaching(2, false, 1e-6), loose);
  assert_int_equal(steps_after_attaching(2, true, 0), tight);
}

static PetscErrorCode nan_at_the_end(TS ts, PetscReal t, Vec y, Vec f,
                                     void *data) {
  (void)ts, (void)y, (void)data;
  PetscCall(VecZeroEntries(f));
  return VecStrideSet(f, 0, t > 0.999e-12 ? NAN : 0);
}

static void nan_in_the_last_stage_is_no_success(void **state) {
  (void)state;
  DM dm = line_of(PETSC_COMM_SELF, 1, DOF);
  kf_block *block = block_for(dm, FIRST_DOF);
  Vec y = cells_on(dm, FIRST_DOF);
  TS ts = ts_on(dm, "-ts_type arkimex");
  assert_petsc(TSSetRHSFunction(ts, NULL, nan_at_the_end, NULL) ||
               kf_petsc_ts_attach_cells(ts, block, FIRST_DOF) ||
               TSSetTimeStep(ts, 1e-12) || TSSetMaxTime(ts, 1e-12) ||
               PetscPushErrorHandler(PetscReturnErrorHandler, NULL));
  assert_int_not_equal(TSSolve(ts, y), 0);
  assert_petsc(PetscPopErrorHandler()); /* the error leaves y locked */
}

static void a_cell_that_is_cooled_to_0_K_stops_every_rank(void **state) {
  (void)state;
  DM dm = line_of(PETSC_COMM_WORLD, POINTS, SIZE);
  kf_block *block = block_for(dm, 0);
  Vec y = cells_on(dm, 0);
  TS ts = ts_on(dm, "");
  int rank = 0;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  const double forcing[POINTS * SIZE] = {[SIZE] = rank ? 0 : -1e11};
  kf_block_set_forcing(block, forcing);
  assert_petsc(kf_petsc_ts_attach_cells(ts, block, 0) ||
               TSSetMaxTime(ts, 1e-5) ||
               TSSetTolerances(ts, 1e-10, NULL, 1e-3, NULL) ||
               PetscPushErrorHandler(PetscReturnErrorHandler, NULL));
  assert_int_equal(TSSolve(ts, y), PETSC_ERR_ARG_OUTOFRANGE);
  assert_petsc(PetscPopErrorHandler()); /* the error leaves y locked */
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_cell_among_cold_ones_is_as_accurate_as_alone),
      cmocka_unit_test(the_right_hand_side_is_the_hosts_on_any_ranks),
      cmocka_unit_test(the_pieces_work_under_fieldsplit),
      cmocka_unit_test(the_pc_solves_with_the_transpose),
      cmocka_unit_test(attaching_again_keeps_the_tolerances),
      cmocka_unit_test(nan_in_the_last_stage_is_no_success),
      cmocka_unit_test(a_cell_that_is_cooled_to_0_K_stops_every_rank)};
  model = load("h2.yaml", NULL);
  const int failed = PetscInitialize(&count, &words, NULL, NULL) ||
                     cmocka_run_group_tests(tests, NULL, NULL) ||
                     PetscFinalize();
  kf_model_free(model);
  return failed;
}
