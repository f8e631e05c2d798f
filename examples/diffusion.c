/* Reaction and diffusion in one fully implicit TS, on any number of ranks:
 * dy/dt = f(y) + D y_xx between two walls, where y holds T and the
 * concentrations and D is the diffusivity. Kinforge adds the source term f to
 * the program's residual, and its Jacobian to the program's matrix. A hydrogen
 * mixture starts at -hot_T in one half and at -cold_T in the other, and a
 * reaction front crosses the domain. */
#include <kinforge/petsc.h>
#include <petscdmda.h>

static const PetscReal width = 2e-3, diffusivity = 1e-3;

/* The diffusion stencil's weight for neighbour i, which is zero beyond a
 * wall. */
static PetscReal coupling(const DMDALocalInfo *grid, PetscInt i) {
  const PetscReal dx = width / grid->mx;
  return i < 0 || i >= grid->mx ? 0 : diffusivity / (dx * dx);
}

/* The residual is dy/dt - D y_xx - f(y). */
static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec dydt, Vec F,
                               void *block) {
  DM dm = NULL;
  DMDALocalInfo grid;
  Vec ghosted = NULL;
  PetscScalar **u = NULL, **r = NULL;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(DMGetLocalVector(dm, &ghosted));
  PetscCall(VecZeroEntries(ghosted)); /* for the cells beyond the walls */
  PetscCall(DMGlobalToLocal(dm, y, INSERT_VALUES, ghosted));
  PetscCall(VecCopy(dydt, F));
  PetscCall(DMDAVecGetArrayDOFRead(dm, ghosted, &u));
  PetscCall(DMDAVecGetArrayDOF(dm, F, &r));
  for (PetscInt i = grid.xs; i < grid.xs + grid.xm; i++)
    for (PetscInt k = 0; k < grid.dof; k++)
      r[i][k] -= coupling(&grid, i - 1) * (u[i - 1][k] - u[i][k]) +
                 coupling(&grid, i + 1) * (u[i + 1][k] - u[i][k]);
  PetscCall(DMDAVecRestoreArrayDOF(dm, F, &r));
  PetscCall(DMDAVecRestoreArrayDOFRead(dm, ghosted, &u));
  PetscCall(DMRestoreLocalVector(dm, &ghosted));
  return kf_petsc_add_source(block, y, 0, -1, F);
}

static PetscErrorCode jacobian(TS ts, PetscReal t, Vec y, Vec dydt,
                               PetscReal shift, Mat applied, Mat J,
                               void *block) {
  DM dm = NULL;
  DMDALocalInfo grid;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(DMDAGetLocalInfo(dm, &grid));
  PetscCall(MatZeroEntries(J));
  for (PetscInt i = grid.xs; i < grid.xs + grid.xm; i++)
    for (PetscInt k = 0; k < grid.dof; k++) {
      const PetscReal left = coupling(&grid, i - 1);
      const PetscReal right = coupling(&grid, i + 1);
      const PetscScalar values[] = {-left, shift + left + right, -right};
      const MatStencil columns[] = {
          {.i = i - 1, .c = k}, {.i = i, .c = k}, {.i = i + 1, .c = k}};
      PetscCall(MatSetValuesStencil(J, 1, &columns[1], 3, columns, values,
                                    ADD_VALUES));
    }
  PetscCall(kf_petsc_add_jacobian(block, y, 0, -1, J));
  PetscCall(MatAssemblyBegin(J, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(J, MAT_FINAL_ASSEMBLY);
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

static PetscErrorCode solve(DM dm, kf_block *block, Vec y) {
  TS ts = NULL;
  PetscReal t = 0;
  PetscReal range[2];
  PetscCall(TSCreate(PETSC_COMM_WORLD, &ts));
  PetscCall(TSSetDM(ts, dm));
  PetscCall(TSSetIFunction(ts, NULL, residual, block));
  PetscCall(TSSetIJacobian(ts, NULL, NULL, jacobian, block));
  PetscCall(kf_petsc_ts_set_defaults(ts));
  PetscCall(TSSetTolerances(ts, 1e-12, NULL, 1e-5, NULL));
  PetscCall(TSSetMaxTime(ts, 2e-4));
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
  kf_block *block = NULL;
  kf_error error;
  DM dm = NULL;
  Vec y = NULL;
  size_t count = 0;
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCheck(!kf_model_load("h2.yaml", &model, &error), PETSC_COMM_SELF,
             PETSC_ERR_LIB, "%s", error.message);
  PetscCall(DMDACreate1d(PETSC_COMM_WORLD, DM_BOUNDARY_GHOSTED, 40,
                         kf_model_species_count(model) + 1, 1, NULL, &dm));
  PetscCall(DMSetFromOptions(dm));
  PetscCall(DMSetUp(dm));
  PetscCall(kf_petsc_count_cells(dm, model, 0, &count));
  PetscCheck(!kf_block_create(model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS,
                              count, &block, &error),
             PETSC_COMM_SELF, PETSC_ERR_LIB, "%s", error.message);
  PetscCall(DMCreateGlobalVector(dm, &y));
  PetscCall(fill(dm, model, y));
  PetscCall(solve(dm, block, y));
  PetscCall(VecDestroy(&y));
  PetscCall(DMDestroy(&dm));
  kf_block_free(block);
  kf_model_free(model);
  return PetscFinalize();
}
