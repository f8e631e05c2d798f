/* Reaction and diffusion in one fully implicit TS, on any number of ranks:
 * dy/dt = f(y) + D y_xx between two walls, where y holds T and the
 * concentrations and D is the diffusivity. Kinforge gives the source term f and
 * the Jacobian's diagonal blocks. A hydrogen mixture starts at -hot_T in one
 * half and at -cold_T in the other, and a reaction front crosses the domain. */
#include <kinforge/kinforge.h>

#include <petscdmda.h>
#include <petscts.h>

static const PetscReal width = 2e-3, diffusivity = 1e-3;

typedef struct problem {
  kf_reactor *reactor;
  PetscScalar *block;
  PetscReal t, h; /* of the step that was last tried */
} problem;

/* The diffusion stencil's weight for neighbour i, which is zero beyond a
 * wall. */
static PetscReal coupling(const DMDALocalInfo *grid, PetscInt i) {
  const PetscReal dx = width / grid->mx;
  return i < 0 || i >= grid->mx ? 0 : diffusivity / (dx * dx);
}

/* The arrays are flat, indexed by cell times dof, since dof is not known at
 * compile time. */
static PetscErrorCode residual(DMDALocalInfo *grid, PetscReal t, void *state,
                               void *rate, void *result, void *context) {
  const problem *p = context;
  const PetscInt n = grid->dof;
  for (PetscInt i = grid->xs; i < grid->xs + grid->xm; i++) {
    const PetscScalar *y = (PetscScalar *)state + i * n;
    const PetscScalar *dydt = (PetscScalar *)rate + i * n;
    PetscScalar *F = (PetscScalar *)result + i * n;
    /* A failure leaves NaN in F, and TS then takes a shorter step. */
    (void)kf_reactor_source(p->reactor, y, F);
    for (PetscInt k = 0; k < n; k++) {
      F[k] = dydt[k] - F[k];
      for (PetscInt side = -1; side <= 1; side += 2)
        F[k] -= coupling(grid, i + side) * (y[side * n + k] - y[k]);
    }
  }
  return 0;
}

static PetscErrorCode jacobian(DMDALocalInfo *grid, PetscReal t, void *state,
                               void *rate, PetscReal shift, Mat applied, Mat J,
                               void *context) {
  const problem *p = context;
  const PetscInt n = grid->dof;
  PetscCall(MatZeroEntries(J));
  /* Kinforge's Jacobian is by columns. */
  PetscCall(MatSetOption(J, MAT_ROW_ORIENTED, PETSC_FALSE));
  for (PetscInt i = grid->xs; i < grid->xs + grid->xm; i++) {
    const MatStencil row = {.i = i};
    (void)kf_reactor_jacobian(p->reactor, (PetscScalar *)state + i * n,
                              p->block);
    for (PetscInt e = 0; e < n * n; e++)
      p->block[e] = -p->block[e];
    for (PetscInt k = 0; k < n; k++)
      p->block[k * (n + 1)] +=
          shift + coupling(grid, i - 1) + coupling(grid, i + 1);
    PetscCall(MatSetValuesBlockedStencil(J, 1, &row, 1, &row, p->block,
                                         INSERT_VALUES));
    for (PetscInt k = 0; k < 2 * n; k++) {
      const MatStencil own = {.i = i, .c = k / 2};
      const MatStencil other = {.i = k % 2 ? i + 1 : i - 1, .c = k / 2};
      const PetscScalar derivative = -coupling(grid, other.i);
      if (derivative != 0)
        PetscCall(MatSetValuesStencil(J, 1, &own, 1, &other, &derivative,
                                      INSERT_VALUES));
    }
  }
  PetscCall(MatAssemblyBegin(J, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(J, MAT_FINAL_ASSEMBLY);
}

/* rosw freezes the Jacobian in a step's first stage, and unfreezes it only in
 * the last. If a stage in between failed, every later step would use the old
 * shift, and could miss the ignition without any error. So we unfreeze the
 * Jacobian at the start of every attempted step. */
static PetscErrorCode thaw_jacobian(TS ts, PetscReal stage_time) {
  problem *p = NULL;
  SNES snes = NULL;
  PetscReal t = 0;
  PetscReal h = 0;
  PetscCall(TSGetApplicationContext(ts, &p));
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(TSGetTime(ts, &t));
  PetscCall(TSGetTimeStep(ts, &h));
  if (t != p->t || h != p->h)
    PetscCall(SNESSetLagJacobian(snes, 1));
  p->t = t;
  p->h = h;
  return 0;
}

/* Hydrogen, oxygen and argon, 2 : 1 : 7, at the density of 1200 K and 2 bar. */
static PetscErrorCode fill(DM dm, const kf_model *model, Vec y) {
  const PetscReal tenth = 2e4 / (KF_GAS_CONSTANT * 1200);
  PetscReal hot = 1200;
  PetscReal cold = 600;
  DMDALocalInfo grid;
  PetscScalar **cells = NULL;
  PetscCall(PetscOptionsGetReal(NULL, NULL, "-hot_T", &hot, NULL));
  PetscCall(PetscOptionsGetReal(NULL, NULL, "-cold_T", &cold, NULL));
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(DMDAVecGetArrayDOF(dm, y, &cells));
  for (PetscInt i = grid.xs; i < grid.xs + grid.xm; i++) {
    cells[i][0] = 2 * i < grid.mx ? hot : cold;
    cells[i][1 + kf_model_species_index(model, "H2")] = 2 * tenth;
    cells[i][1 + kf_model_species_index(model, "O2")] = tenth;
    cells[i][1 + kf_model_species_index(model, "AR")] = 7 * tenth;
  }
  return DMDAVecRestoreArrayDOF(dm, y, &cells);
}

static PetscErrorCode solve(DM dm, problem *p, Vec y) {
  TS ts = NULL;
  PetscReal t = 0;
  PetscReal range[2];
  PetscCall(TSCreate(PETSC_COMM_WORLD, &ts));
  PetscCall(TSSetDM(ts, dm));
  PetscCall(DMDATSSetIFunctionLocal(dm, INSERT_VALUES, residual, p));
  PetscCall(DMDATSSetIJacobianLocal(dm, jacobian, p));
  PetscCall(TSSetType(ts, TSROSW));
  PetscCall(TSSetApplicationContext(ts, p));
  PetscCall(TSSetPreStage(ts, thaw_jacobian));
  PetscCall(TSSetTolerances(ts, 1e-12, NULL, 1e-5, NULL));
  PetscCall(TSSetTimeStep(ts, 1e-9));
  PetscCall(TSSetMaxTime(ts, 2e-4));
  PetscCall(TSSetMaxSNESFailures(ts, -1));
  PetscCall(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_MATCHSTEP));
  PetscCall(TSSetFromOptions(ts));
  PetscCall(TSSolve(ts, y));
  PetscCall(TSGetSolveTime(ts, &t));
  PetscCall(VecStrideMin(y, 0, NULL, &range[0]));
  PetscCall(VecStrideMax(y, 0, NULL, &range[1]));
  PetscCall(PetscPrintf(PETSC_COMM_WORLD,
                        "after %g s, T runs from %.1f to %.1f K\n", t, range[0],
                        range[1]));
  return TSDestroy(&ts);
}

int main(int argc, char **argv) {
  const kf_model *model = NULL;
  problem p = {.reactor = NULL};
  kf_error error;
  DM dm = NULL;
  Vec y = NULL;
  /* T dominates the norms of PETSc's linear solvers, so the species need a
   * tight tolerance. */
  PetscCall(PetscOptionsSetValue(NULL, "-ksp_rtol", "1e-12"));
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCheck(
      !kf_model_load("h2.yaml", &model, &error) &&
          !kf_reactor_create(model, KF_CONSTANT_VOLUME, &p.reactor, &error),
      PETSC_COMM_SELF, PETSC_ERR_LIB, "%s", error.message);
  const PetscInt n = kf_reactor_size(p.reactor);
  PetscCall(PetscMalloc1(n * n, &p.block));
  PetscCall(
      DMDACreate1d(PETSC_COMM_WORLD, DM_BOUNDARY_GHOSTED, 40, n, 1, NULL, &dm));
  PetscCall(DMSetFromOptions(dm));
  PetscCall(DMSetUp(dm));
  PetscCall(DMCreateGlobalVector(dm, &y));
  PetscCall(fill(dm, model, y));
  PetscCall(solve(dm, &p, y));
  PetscCall(VecDestroy(&y));
  PetscCall(DMDestroy(&dm));
  PetscCall(PetscFree(p.block));
  kf_reactor_free(p.reactor);
  kf_model_free(model);
  return PetscFinalize();
}
