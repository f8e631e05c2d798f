/* Advances cells in a TS of its own, a lane's width at a time. own_cells.h
 * describes the input and output, and PETSc's options may follow. */
#include "own_cells.h"

#include <kinforge/petsc.h>

static PetscErrorCode advance_block(const own_cells *c, size_t first, TS ts,
                                    Vec y) {
  PetscScalar *values = NULL;
  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  PetscCall(VecGetArray(y, &values));
  const double atol = load_cells(c, first, values);
  PetscCall(VecRestoreArray(y, &values));
  PetscCall(TSSetTolerances(ts, atol, NULL, c->rtol, NULL));
  PetscCall(TSSetTime(ts, 0));
  PetscCall(TSSetStepNumber(ts, 0));
  PetscCall(TSSetTimeStep(ts, c->dt));
  PetscCall(TSSolve(ts, y));
  PetscCall(TSGetConvergedReason(ts, &reason));
  require(reason == TS_CONVERGED_TIME, "the TS failed");
  PetscCall(VecGetArray(y, &values));
  store_cells(c, first, values);
  return VecRestoreArray(y, &values);
}

int main(int argc, char **argv) {
  own_cells c = read_cells(argc, argv);
  TS ts = NULL;
  Vec y = NULL;
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCall(VecCreateSeq(PETSC_COMM_SELF, (PetscInt)(c.width * c.size), &y));
  PetscCall(TSCreate(PETSC_COMM_SELF, &ts));
  PetscCall(kf_petsc_ts_attach_cells(ts, c.block, 0));
  PetscCall(TSSetMaxTime(ts, c.dt));
  PetscCall(TSSetFromOptions(ts));

  const double start = seconds_now();
  for (size_t first = 0; first < c.count; first += c.width)
    PetscCall(advance_block(&c, first, ts, y));
  const double seconds = seconds_now() - start;

  PetscCall(TSDestroy(&ts));
  PetscCall(VecDestroy(&y));
  print_and_free(&c, seconds);
  return PetscFinalize();
}
