/* Cells of hydrogen on a DM, for the tests of blocks in PETSc. */
#pragma once

#include "one_hot_cell.h"

#include <kinforge/petsc.h>
#include <petscdmda.h>

#define assert_petsc(call) assert_int_equal(call, 0)

/* A point has a field of the host's on each side of ours. */
enum { FIRST_DOF = 1, DOF = SIZE + 2, POINTS = 7 };

static const kf_model *model;

static inline kf_block *block_for(DM dm, PetscInt first_dof) {
  kf_block *block = NULL;
  size_t count = 0;
  assert_petsc(kf_petsc_count_cells(dm, model, first_dof, &count));
  assert_done(kf_block_create, model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS,
              count, &block);
  return block;
}

static inline DM line_of(MPI_Comm comm, PetscInt points, PetscInt dof) {
  DM dm = NULL;
  assert_petsc(
      DMDACreate1d(comm, DM_BOUNDARY_PERIODIC, points, dof, 1, NULL, &dm));
  assert_petsc(DMSetUp(dm));
  return dm;
}

static inline TS ts_on(DM dm, const char *options) {
  TS ts = NULL;
  assert_petsc(PetscOptionsClear(NULL));
  assert_petsc(PetscOptionsInsertString(NULL, options));
  assert_petsc(TSCreate(PetscObjectComm((PetscObject)dm), &ts));
  assert_petsc(TSSetDM(ts, dm));
  return ts;
}

static inline void solve_and_free(TS ts, Vec y, double end) {
  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  assert_petsc(TSSetMaxTime(ts, end));
  assert_petsc(TSSetMaxSteps(ts, 3000));
  assert_petsc(TSSolve(ts, y));
  assert_petsc(TSGetConvergedReason(ts, &reason));
  assert_int_equal(reason, TS_CONVERGED_TIME);
  assert_petsc(TSDestroy(&ts));
}

static inline Vec cells_on(DM dm, PetscInt first_dof) {
  Vec y = NULL;
  DMDALocalInfo grid;
  PetscScalar **points = NULL;
  assert_petsc(DMCreateGlobalVector(dm, &y));
  assert_petsc(DMDAGetLocalInfo(dm, &grid));
  assert_petsc(DMDAVecGetArrayDOF(dm, y, &points));
  for (PetscInt i = grid.xs; i < grid.xs + grid.xm; i++) {
    points[i][0] = 1;
    fill_cell((size_t)i, (size_t)grid.mx, points[i] + first_dof);
  }
  assert_petsc(DMDAVecRestoreArrayDOF(dm, y, &points));
  return y;
}
