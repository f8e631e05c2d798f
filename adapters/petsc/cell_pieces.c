/* A block's source, Jacobian and LU, for a host's own callbacks. */
#include "adapters/petsc/cell_pieces.h"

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

/* The arguments of a public call, of which each uses a few. */
typedef struct request {
  kf_block *block;
  PetscReal number; /* a scale or a shift */
  Vec f;
  Mat J;
} request;

typedef PetscErrorCode cell_job(const kf_layout *layout, request r);

/* Runs a job on the packed cells of y. */
static PetscErrorCode with_cells(Vec y, PetscInt first_dof, cell_job *job,
                                 request r) {
  PetscErrorCode failure = kf_petsc_refuse_other_build();
  if (failure)
    return failure;
  DM dm = NULL;
  kf_layout layout;
  PetscCall(VecGetDM(y, &dm));
  PetscCall(kf_petsc_find_layout(dm, y, r.block, first_dof, &layout));
  failure = kf_petsc_pack(&layout, y);
  if (!failure)
    failure = job(&layout, r);
  PetscCall(kf_petsc_free_layout(&layout));
  return failure;
}

static PetscErrorCode add_source(const kf_layout *layout, request r) {
  kf_block_source(r.block, layout->packed, layout->packed);
  return kf_petsc_unpack(layout, 1, r.number, r.f);
}

PetscErrorCode kf_petsc_add_source(kf_block *block, Vec y, PetscInt first_dof,
                                   PetscReal scale, Vec f) {
  return with_cells(y, first_dof, add_source, (request){block, scale, .f = f});
}

static PetscErrorCode add_rows(const kf_layout *layout, request r,
                               double *values, PetscInt *columns) {
  const kf_block *block = r.block;
  PetscInt first_row = 0;
  PetscCall(MatGetOwnershipRange(r.J, &first_row, NULL));
  PetscCall(kf_petsc_check_status(
      kf_block_jacobian_csr(r.block, layout->packed, values)));
  for (PetscInt c = 0; c < layout->count; c++, values += block->entries) {
    const PetscInt first = first_row + layout->starts[c];
    for (size_t e = 0; e < block->entries; e++) {
      values[e] *= r.number;
      columns[e] = first + block->columns[e];
    }
    for (PetscInt i = 0; i < layout->cell_size; i++) {
      const int *span = block->row_starts + i;
      const PetscInt row = first + i;
      PetscCall(MatSetValues(r.J, 1, &row, span[1] - span[0], columns + *span,
                             values + *span, ADD_VALUES));
    }
  }
  return 0;
}

static PetscErrorCode add_jacobian(const kf_layout *layout, request r) {
  double *values = NULL;
  PetscInt *columns = NULL;
  PetscInt rows = 0;
  PetscCall(MatGetLocalSize(r.J, &rows, NULL));
  PetscCheck(rows == layout->length, PETSC_COMM_SELF, PETSC_ERR_ARG_SIZ,
             "the matrix's rows must be laid out as the vector is");
  PetscCall(PetscMalloc2(r.block->count * r.block->entries, &values,
                         r.block->entries, &columns));
  const PetscErrorCode failure = add_rows(layout, r, values, columns);
  PetscCall(PetscFree2(values, columns));
  return failure;
}

PetscErrorCode kf_petsc_add_jacobian(kf_block *block, Vec y, PetscInt first_dof,
                                     PetscReal scale, Mat J) {
  return with_cells(y, first_dof, add_jacobian,
                    (request){block, scale, .J = J});
}

static PetscErrorCode factor(const kf_layout *layout, request r) {
  return kf_petsc_check_status(
      kf_block_factor(r.block, layout->packed, r.number));
}

PetscErrorCode kf_petsc_factor(kf_block *block, Vec y, PetscInt first_dof,
                               PetscReal shift) {
  return with_cells(y, first_dof, factor, (request){block, .number = shift});
}

/* ---- The preconditioner ---- */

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
