/* The manual's calls to PETSc and MPI. */
#include "methane.h"

#include <kinforge/mpi.h>
#include <kinforge/petsc.h>

static void burn(bool as_in_readme) {
  kf_reactor *reactor = NULL;
  kf_block *block = NULL;
  TS ts = NULL;
  Vec y = NULL;
  double state[GRI30_SIZE];
  fresh_methane(state);
  assert_done(kf_reactor_create, gri30_model(), KF_CONSTANT_VOLUME, &reactor);
  assert_false(
      VecCreateSeqWithArray(PETSC_COMM_SELF, 1, GRI30_SIZE, state, &y) ||
      TSCreate(PETSC_COMM_SELF, &ts));
  if (as_in_readme) {
    assert_done(kf_block_create, gri30_model(), KF_CONSTANT_VOLUME,
                KF_CONCENTRATIONS, 1, &block);
    assert_false(PetscOptionsInsertString(
                     NULL, "-ts_atol 1e-14 -ts_rtol 1e-7 -ts_max_time 2e-3") ||
                 TSSetTimeStep(ts, 1e-10));
#include "own-petsc.inc"
    assert_false(TSSolve(ts, y) || PetscOptionsClear(NULL));
  } else {
#include "whole-petsc.inc"
  }
  assert_burnt(state[0]);
  assert_false(TSDestroy(&ts) || VecDestroy(&y));
  kf_block_free(block);
  kf_reactor_free(reactor);
}

static void own_petsc(void **state) {
  (void)state;
  burn(true);
  burn(false);
}

static void shared_cells(void **state) {
  (void)state;
  const double dt = 2e-3;
  double y[GRI30_SIZE];
  fresh_methane(y);
  const kf_cells cells = {sizeof cells, .count = 1, .temperature = y,
                          .species = y + 1};
  kf_solver *solver =
      solver_of(gri30_model(), KF_CONSTANT_VOLUME, SETTINGS(NULL));
  kf_balancer *balancer = NULL;
  kf_error error;
#include "balancer.inc"
  assert_burnt(y[0]);
  kf_balancer_free(balancer);
  kf_solver_free(solver);
}

/* Cantera 3.2 gives 0.3731 m/s, on an infinitely fine grid. */
static void flame_speed(void **state) {
  (void)state;
  const kf_model *model = gri30_model();
  const double total = 101325 / (KF_GAS_CONSTANT * 300);
  double y[GRI30_SIZE] = {300};
  double speed = 0;
  y[1 + kf_model_species_index(model, "CH4")] = total / 10.52;
  y[1 + kf_model_species_index(model, "O2")] = total * 2 / 10.52;
  y[1 + kf_model_species_index(model, "N2")] = total * 7.52 / 10.52;
#include "flame.inc"
  assert_close(speed, 0.3731, 2e-3);
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(own_petsc),
                                     cmocka_unit_test(shared_cells),
                                     cmocka_unit_test(flame_speed)};
  return PetscInitialize(&count, &words, NULL, NULL) ||
         cmocka_run_group_tests(tests, NULL, NULL) || PetscFinalize();
}
