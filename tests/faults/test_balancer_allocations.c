/* The balancer, with each of its allocations failing in turn on each rank.
 * MPI's own are spared, since it aborts. */
#include "injector.h"

#include "tests/library/check.h"

#include <kinforge/mpi.h>

enum { CELLS = 6 };

static kf_solver *solver;
static int rank, ranks, countdown;

static bool refuse(const void *caller) {
  return lies_in(caller, "libkinforge") && --countdown == 0;
}

/* Rank 0 holds all the cells, and so lends some. */
static kf_status advance(double (*y)[SIZE]) {
  double costs[CELLS] = {0};
  kf_cells cells = cells_of(y[0], rank ? 0 : CELLS);
  kf_balancer *balancer = NULL;
  cells.cost = costs;
  for (int cell = 0; cell < CELLS; cell++)
    hydrogen_mixture(1400 + 10 * cell, y[cell]);
  kf_status status =
      kf_balancer_create(solver, MPI_COMM_WORLD, &balancer, NULL);
  if (status == KF_OK)
    status = kf_balancer_advance(balancer, &cells, 1e-6, NULL);
  kf_balancer_free(balancer);
  return status;
}

/* Returns whether the allocation was reached. */
static bool try_failing(int victim, int ordinal, const kf_model *model,
                        double (*expected)[SIZE]) {
  double y[CELLS][SIZE], start[SIZE];
  solver = solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  countdown = rank == victim ? ordinal : -1;
  start_injecting(refuse);
  const kf_status status = advance(y);
  kf_solver_free(solver);
  stop_injecting();
  int reached = countdown <= 0;
  MPI_Bcast(&reached, 1, MPI_INT, victim, MPI_COMM_WORLD);
  assert_int_equal(status, reached ? KF_NO_MEMORY : KF_OK);
  for (int i = 0; unfreed_block(i); i++)
    assert_false(lies_in(unfreed_block(i), "libkinforge"));
  for (int cell = 0; cell < CELLS; cell++) {
    hydrogen_mixture(1400 + 10 * cell, start);
    assert_memory_equal(
        y[cell],
        reached && y[cell][1 + H2] == start[1 + H2] ? start : expected[cell],
        sizeof start);
  }
  return reached;
}

static void all_ranks_hear_of_a_failure_and_no_cell_is_damaged(void **state) {
  (void)state;
  const kf_model *model = load("h2.yaml", NULL);
  double expected[CELLS][SIZE];
  solver = solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", "auto"));
  assert_int_equal(advance(expected), KF_OK);
  kf_solver_free(solver);
  for (int victim = 0; victim < ranks; victim++) {
    int failures = 0;
    while (try_failing(victim, failures + 1, model, expected))
      failures++;
    assert_true(failures >= 10);
  }
  kf_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(all_ranks_hear_of_a_failure_and_no_cell_is_damaged)};
  MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (cmocka_run_group_tests(tests, NULL, NULL))
    MPI_Abort(MPI_COMM_WORLD, 1);
  return MPI_Finalize();
}
