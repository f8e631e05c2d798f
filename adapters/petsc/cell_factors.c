#include "adapters/petsc/cell_factors.h"

#include "adapters/petsc/process.h"
#include "library/block/block.h"

#include <petscdm.h>

#include <math.h>

PetscErrorCode kf_petsc_check_status(kf_status status) {
  PetscCheck(status != KF_NO_MEMORY, PETSC_COMM_SELF, PETSC_ERR_MEM,
             "out of memory for the block's Jacobians");
  PetscCheck(status == KF_OK || status == KF_SOLVE_FAILED, PETSC_COMM_SELF,
             PETSC_ERR_ORDER,
             "the block has no factors: call kf_petsc_factor wherever the "
             "Jacobian is made");
  return 0;
}

typedef struct factors {
  kf_block *block;
  const kf_layout *layout; /* NULL until it is known */
  kf_layout own_layout;
} factors;

/* Every rank must give the same reason, or they would part ways. */
static PetscErrorCode check_factors(PC pc) {
  const factors *f = NULL;
  PetscCall(PCShellGetContext(pc, &f));
  int failed = f->block->factors && !f->block->factors_are_finite;
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_LOR,
                             PetscObjectComm((PetscObject)pc)));
  return PCSetFailedReason(pc,
                           failed ? PC_FACTOR_NUMERIC_ZEROPIVOT : PC_NOERROR);
}

/* A split's vectors do not carry its DM, but its PC does. */
static PetscErrorCode find_own_layout(PC pc, Vec b, factors *f) {
  DM dm = NULL;
  PetscCall(PCGetDM(pc, &dm));
  PetscCall(kf_petsc_find_layout(dm, b, f->block, 0, &f->own_layout));
  f->layout = &f->own_layout;
  return 0;
}

/* PETSc's maximum norm passes over NaN, so none may reach the solution. */
static PetscErrorCode divide_by_shift(Vec b, double shift, Vec x) {
  const PetscScalar *given = NULL;
  PetscScalar *values = NULL;
  PetscInt length = 0;
  const double inverse = shift == 0 ? 1 : 1 / shift;
  PetscCall(VecGetLocalSize(b, &length));
  PetscCall(VecGetArrayRead(b, &given));
  PetscCall(VecGetArrayWrite(x, &values));
  for (PetscInt i = 0; i < length; i++)
    values[i] = isfinite(given[i]) ? inverse * given[i] : KF_ABSURD;
  PetscCall(VecRestoreArrayWrite(x, &values));
  return VecRestoreArrayRead(b, &given);
}

static PetscErrorCode apply(PC pc, Vec b, Vec x,
                            kf_status (*solve)(kf_block *, double *)) {
  factors *f = NULL;
  PetscCall(PCShellGetContext(pc, &f));
  if (!f->layout)
    PetscCall(find_own_layout(pc, b, f));
  const kf_layout *layout = f->layout;
  PetscCall(kf_petsc_pack(layout, b));
  PetscCall(kf_petsc_check_status(solve(f->block, layout->packed)));
  if (layout->length > layout->count * layout->cell_size)
    PetscCall(divide_by_shift(b, f->block->shift, x));
  return kf_petsc_unpack(layout, 0, 1, x);
}

static PetscErrorCode solve(PC pc, Vec b, Vec x) {
  return apply(pc, b, x, kf_block_solve);
}

static PetscErrorCode solve_transposed(PC pc, Vec b, Vec x) {
  return apply(pc, b, x, kf_block_solve_transposed);
}

static PetscErrorCode free_factors(PC pc) {
  factors *f = NULL;
  PetscCall(PCShellGetContext(pc, &f));
  PetscCall(kf_petsc_free_layout(&f->own_layout));
  return PetscFree(f);
}

PetscErrorCode kf_petsc_use_factors(PC pc, kf_block *block,
                                    const kf_layout *layout) {
  factors *f = NULL;
  PetscCall(PCSetType(pc, PCNONE)); /* frees the context of an earlier shell */
  PetscCall(PCSetType(pc, PCSHELL));
  PetscCall(PetscNew(&f));
  *f = (factors){.block = block, .layout = layout};
  PetscCall(PCShellSetContext(pc, f));
  PetscCall(PCShellSetDestroy(pc, free_factors));
  PetscCall(PCShellSetName(pc, "Kinforge's sparse LU"));
  PetscCall(PCShellSetSetUp(pc, check_factors));
  PetscCall(PCShellSetApplyTranspose(pc, solve_transposed));
  return PCShellSetApply(pc, solve);
}

PetscErrorCode kf_petsc_pc_attach(PC pc, kf_block *block) {
  const PetscErrorCode mismatch = kf_petsc_refuse_other_build();
  if (mismatch)
    return mismatch;
  PetscCheck(block, PETSC_COMM_SELF, PETSC_ERR_ARG_NULL, "the block is NULL");
  return kf_petsc_use_factors(pc, block, NULL);
}
