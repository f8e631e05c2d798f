#include "adapters/petsc/attach_cells.h"

#include "adapters/petsc/cell_factors.h"
#include "adapters/petsc/jacobians.h"
#include "adapters/petsc/linear_solver.h"
#include "adapters/petsc/process.h"
#include "adapters/petsc/ts_defaults.h"
#include "kernels/integrators/defaults.h"
#include "library/block/block.h"

#include <petscdm.h>

/* PETSc prefers a vector of tolerances to a scalar one. So ours is withdrawn
 * once the host sets a scalar. */
static PetscErrorCode follow_host_atol(TS ts, kf_attachment *a) {
  PetscReal atol = 0;
  if (!a->atols)
    return 0;
  PetscCall(TSGetTolerances(ts, &atol, NULL, NULL, NULL));
  return atol == a->atol ? 0 : kf_petsc_withdraw_atols(ts, &a->atols);
}

/* Any other field's residual is its dy/dt alone. */
static PetscErrorCode residual(TS ts, PetscReal t, Vec y, Vec dydt, Vec f,
                               void *attachment) {
  (void)t;
  kf_attachment *a = attachment;
  double *packed = a->layout.packed;
  PetscCall(kf_petsc_thaw_jacobian(ts, a));
  PetscCall(follow_host_atol(ts, a));
  PetscCall(kf_petsc_pack(&a->layout, y));
  a->system->source(a->system->data, packed, packed);
  PetscCall(VecCopy(dydt, f));
  return kf_petsc_unpack(&a->layout, 1, -1, f);
}

static PetscErrorCode jacobian(TS ts, PetscReal t, Vec y, Vec dydt,
                               PetscReal shift, Mat applied, Mat J,
                               void *attachment) {
  (void)t, (void)dydt;
  const kf_attachment *a = attachment;
  SNES snes = NULL;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(kf_petsc_ensure_full_solve(snes));
  PetscCall(kf_petsc_pack(&a->layout, y));
  PetscCall(kf_petsc_check_status(
      kf_block_factor(a->block, a->layout.packed, shift)));
  PetscCall(kf_petsc_assemble(J));
  return applied == J ? 0 : kf_petsc_assemble(applied);
}

/* By shift * I - J. */
static PetscErrorCode multiply(Mat shell, Vec v, Vec product) {
  const kf_attachment *a = NULL;
  PetscCall(MatShellGetContext(shell, &a));
  double *packed = a->layout.packed;
  PetscCall(kf_petsc_pack(&a->layout, v));
  PetscCall(kf_petsc_check_status(
      kf_block_jacobian_times(a->block, NULL, packed, packed)));
  PetscCall(VecAXPBY(product, a->block->shift, 0, v));
  return kf_petsc_unpack(&a->layout, 1, -1, product);
}

static PetscErrorCode set_matrix(TS ts, kf_attachment *a) {
  const PetscInt n = a->layout.length;
  Mat shell = NULL;
  PetscCall(MatCreateShell(PetscObjectComm((PetscObject)ts), n, n,
                           PETSC_DETERMINE, PETSC_DETERMINE, a, &shell));
  PetscCall(kf_petsc_share_attachment((PetscObject)ts, (PetscObject)shell));
  PetscCall(MatShellSetOperation(shell, MATOP_MULT, (void (*)(void))multiply));
  PetscCall(TSSetIJacobian(ts, shell, shell, jacobian, a));
  return MatDestroy(&shell);
}

static PetscErrorCode set_linear_solver(TS ts, const kf_attachment *a) {
  SNES snes = NULL;
  KSP ksp = NULL;
  PC pc = NULL;
  PetscCall(TSGetSNES(ts, &snes));
  PetscCall(kf_petsc_share_options_with_line_search((PetscObject)ts, snes));
  PetscCall(SNESGetKSP(snes, &ksp));
  PetscCall(KSPSetType(ksp, KSPPREONLY));
  PetscCall(KSPGetPC(ksp, &pc));
  return kf_petsc_use_factors(pc, a->block, &a->layout);
}

/* A new vector like the solution. A TS that has been given no DM has a shell,
 * and without a solution either, it holds the cells alone. */
static PetscErrorCode create_vector(TS ts, const kf_block *block, Vec *vector) {
  DM dm = NULL;
  Vec solution = NULL;
  PetscBool shell = PETSC_FALSE;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(TSGetSolution(ts, &solution));
  PetscCall(PetscObjectTypeCompare((PetscObject)dm, DMSHELL, &shell));
  if (solution)
    return VecDuplicate(solution, vector);
  if (!shell)
    return DMCreateGlobalVector(dm, vector);
  PetscCall(VecCreate(PetscObjectComm((PetscObject)ts), vector));
  PetscCall(VecSetSizes(*vector, block->system.size, PETSC_DETERMINE));
  return VecSetType(*vector, VECSTANDARD);
}

static PetscErrorCode find_cells(TS ts, PetscInt first_dof, kf_attachment *a) {
  DM dm = NULL;
  Vec vector = NULL;
  PetscCall(TSGetDM(ts, &dm));
  PetscCall(create_vector(ts, a->block, &vector));
  const PetscErrorCode failure =
      kf_petsc_find_layout(dm, vector, a->block, first_dof, &a->layout);
  PetscCall(VecDestroy(&vector));
  return failure;
}

PetscErrorCode kf_petsc_attach_block(TS ts, const kf_system *system,
                                     kf_block *block, PetscInt first_dof) {
  kf_attachment *a = NULL;
  PetscCall(kf_petsc_create_attachment((PetscObject)ts, system, NULL, &a));
  a->block = block;
  PetscCall(find_cells(ts, first_dof, a));
  PetscCall(TSSetIFunction(ts, NULL, residual, a));
  PetscCall(set_matrix(ts, a));
  PetscCall(set_linear_solver(ts, a));
  return kf_petsc_set_newton(ts, kf_default_settings().newton_iterations);
}

/* The atol of chemistry would stall on a field such as a velocity that is zero
 * but for round-off. So the host's fields keep the atol that they had. */
static PetscErrorCode spare_other_fields(TS ts, kf_attachment *a) {
  const kf_layout *layout = &a->layout;
  Vec atols = NULL;
  PetscReal rtol = 0;
  PetscCall(TSGetTolerances(ts, &a->atol, &atols, &rtol, NULL));
  if (atols || a->atol == a->other_atol)
    return 0;
  PetscCall(create_vector(ts, a->block, &a->atols));
  PetscCall(VecSet(a->atols, a->other_atol));
  for (PetscInt i = 0; i < layout->count * layout->cell_size; i++)
    layout->packed[i] = a->atol;
  PetscCall(kf_petsc_unpack(layout, 0, 1, a->atols));
  return TSSetTolerances(ts, a->atol, a->atols, rtol, NULL);
}

/* An earlier attachment's default must not pass for the host's own atol. */
static PetscErrorCode undo_earlier_atols(TS ts) {
  kf_attachment *a = NULL;
  PetscReal rtol = 0;
  PetscCall(kf_petsc_find_attachment((PetscObject)ts, &a));
  if (a)
    PetscCall(follow_host_atol(ts, a));
  if (!a || !a->atols)
    return 0;
  PetscCall(kf_petsc_withdraw_atols(ts, &a->atols));
  PetscCall(TSGetTolerances(ts, NULL, NULL, &rtol, NULL));
  return TSSetTolerances(ts, a->other_atol, NULL, rtol, NULL);
}

PetscErrorCode kf_petsc_ts_attach_cells(TS ts, kf_block *block,
                                        PetscInt first_dof) {
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCheck(block, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL, "the block is NULL");
  kf_attachment *a = NULL;
  PetscCall(undo_earlier_atols(ts));
  PetscCall(kf_petsc_prepare_for_cells(ts));
  PetscCall(kf_petsc_attach_block(ts, &block->system, block, first_dof));
  PetscCall(kf_petsc_find_attachment((PetscObject)ts, &a));
  PetscCall(TSGetTolerances(ts, &a->other_atol, NULL, NULL, NULL));
  PetscCall(kf_petsc_scale_to_chemistry(ts));
  return spare_other_fields(ts, a);
}
