/* A block's source, Jacobian and factors, for a host's own callbacks. */
#include "adapters/petsc/cell_factors.h"

#include "adapters/petsc/process.h"
#include "library/block/block.h"

#include <petscdm.h>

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
