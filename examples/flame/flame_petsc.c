/* The flame of flame.h, by PETSc's implicit-explicit (IMEX) methods, on any
 * number of ranks: mpirun -n 2 flame_petsc -ts_monitor */
#include "flame.h"

#include <kinforge/petsc.h>
#include <petscdmda.h>

#include <math.h>

/* The ghost cells' own results are dropped, since they lack a neighbour. NaN
 * fails the step, which the TS tries again if it can. */
static PetscErrorCode transport(TS ts, PetscReal t, Vec y, Vec dydt, void *f) {
  (void)t;
  DM dm = NULL;
  DMDALocalInfo grid;
  Vec ghosted = NULL, result = NULL;
  const PetscScalar *states = NULL;
  PetscScalar *rates = NULL;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(DMGetLocalVector(dm, &ghosted));
  PetscCall(DMGetLocalVector(dm, &result));
  PetscCall(DMGlobalToLocal(dm, y, INSERT_VALUES, ghosted));
  PetscCall(VecGetArrayRead(ghosted, &states));
  PetscCall(VecGetArrayWrite(result, &rates));
  if (flame_transport(f, (int)grid.gxm, states, rates))
    for (PetscInt i = 0; i < grid.gxm * grid.dof; i++)
      rates[i] = NAN;
  PetscCall(VecRestoreArrayWrite(result, &rates));
  PetscCall(VecRestoreArrayRead(ghosted, &states));
  PetscCall(DMLocalToGlobal(dm, result, INSERT_VALUES, dydt));
  PetscCall(DMRestoreLocalVector(dm, &result));
  return DMRestoreLocalVector(dm, &ghosted);
}

static PetscErrorCode fill(const flame *f, DM dm, Vec y) {
  DMDALocalInfo grid;
  PetscScalar **cells = NULL;
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(DMDAVecGetArrayDOF(dm, y, &cells));
  for (PetscInt i = grid.xs; i < grid.xs + grid.xm; i++)
    flame_first_state(f, (int)i, cells[i]);
  return DMDAVecRestoreArrayDOF(dm, y, &cells);
}

static PetscErrorCode find_burnt_length(const flame *f, Vec y, double *length) {
  const PetscScalar *states = NULL;
  PetscInt values = 0;
  PetscCall(VecGetLocalSize(y, &values));
  PetscCall(VecGetArrayRead(y, &states));
  *length = flame_burnt_length(f, (int)values / f->size, states);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, length, 1, MPI_DOUBLE, MPI_SUM,
                             PETSC_COMM_WORLD));
  return VecRestoreArrayRead(y, &states);
}

static PetscErrorCode burn(const flame *f, TS ts, Vec y) {
  for (int output = 1; output <= FLAME_OUTPUTS; output++) {
    double before = 0, after = 0, t = 0;
    PetscCall(find_burnt_length(f, y, &before));
    PetscCall(TSSetMaxTime(ts, output * FLAME_OUTPUT_INTERVAL));
    PetscCall(TSSolve(ts, y));
    PetscCall(TSGetSolveTime(ts, &t));
    PetscCall(find_burnt_length(f, y, &after));
    PetscCall(PetscPrintf(PETSC_COMM_WORLD,
                          "at %.1f ms, the flame's speed is %.4f m/s\n",
                          1e3 * t, (after - before) / FLAME_OUTPUT_INTERVAL));
  }
  return 0;
}

static PetscErrorCode solve(flame *f, DM dm, kf_block *block) {
  TS ts = NULL;
  Vec y = NULL;
  PetscCall(DMCreateGlobalVector(dm, &y));
  PetscCall(fill(f, dm, y));
  PetscCall(TSCreate(PETSC_COMM_WORLD, &ts));
  PetscCall(TSSetDM(ts, dm));
  PetscCall(TSSetType(ts, TSARKIMEX));
  PetscCall(TSSetRHSFunction(ts, NULL, transport, f));
  PetscCall(kf_petsc_ts_attach_cells(ts, block, 0));
  PetscCall(TSSetTolerances(ts, FLAME_ATOL, NULL, FLAME_RTOL, NULL));
  PetscCall(TSSetFromOptions(ts));
  PetscCall(burn(f, ts, y));
  PetscCall(TSDestroy(&ts));
  return VecDestroy(&y);
}

int main(int argc, char **argv) {
  flame f;
  DM dm = NULL;
  kf_block *block = NULL;
  size_t count = 0;
  kf_error error;
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCheck(!flame_create(&f), PETSC_COMM_SELF, PETSC_ERR_LIB, "no flame");
  PetscCall(DMDACreate1d(PETSC_COMM_WORLD, DM_BOUNDARY_NONE, FLAME_CELLS,
                         f.size, 1, NULL, &dm));
  PetscCall(DMSetUp(dm));
  PetscCall(kf_petsc_count_cells(dm, f.model, 0, &count));
  PetscCheck(!kf_block_create(f.model, KF_CONSTANT_PRESSURE, KF_CONCENTRATIONS,
                              count, &block, &error),
             PETSC_COMM_SELF, PETSC_ERR_LIB, "%s", error.message);
  PetscCall(solve(&f, dm, block));
  PetscCall(DMDestroy(&dm));
  kf_block_free(block);
  flame_free(&f);
  return PetscFinalize();
}
