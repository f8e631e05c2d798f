/* A process forks after its solver's threads have run. */
#include "check.h"

#include <sys/wait.h>
#include <unistd.h>

enum { CELLS = 8, PATIENCE = 30 /* s */ };

/* Cantera's T rises by 400 K at that time, as data/kinetics.json.gz has it. */
static bool ignites_on_time(kf_solver *solver) {
  const double part = 101325 / (KF_GAS_CONSTANT * 1100) / 6.76;
  const double fresh[SIZE] = {1100, [1 + H2] = 2 * part, [1 + O2] = part,
                              [1 + N2] = 3.76 * part};
  double y[CELLS][SIZE];
  for (int cell = 0; cell < CELLS; cell++)
    memcpy(y[cell], fresh, sizeof fresh);
  const kf_cells cells = cells_of(y[0], CELLS);
  bool right = kf_solver_advance(solver, &cells, 8.561181e-5, NULL) == KF_OK;
  for (int cell = 0; cell < CELLS; cell++)
    right = right && fabs(y[cell][0] - 1500) < 0.1;
  return right;
}

/* Each generation uses the solver before and after it forks the next. */
static bool descendants_ignite(kf_solver *solver, int generations) {
  int status = -1;
  alarm(PATIENCE);
  if (!ignites_on_time(solver))
    return false;
  if (!generations)
    return true;
  const pid_t child = fork();
  if (child == 0)
    _exit(!descendants_ignite(solver, generations - 1));
  return waitpid(child, &status, 0) == child && status == 0 &&
         ignites_on_time(solver);
}

static void threads_serve_both_sides_of_a_fork(void **state) {
  (void)state;
  const kf_model *model = load("h2.yaml", NULL);
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME,
                SETTINGS("threads", MANY_THREADS, "rtol", "1e-9"));
  assert_true(descendants_ignite(solver, 2));
  kf_solver_free(solver);
  kf_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(threads_serve_both_sides_of_a_fork)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
