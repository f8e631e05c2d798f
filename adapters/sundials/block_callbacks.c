/* The public callbacks, for a block in a user's own integrator. */
#include <kinforge/sundials.h>

#include "adapters/sundials/cell_vector.h"
#include "adapters/sundials/conventions.h"
#include "adapters/sundials/system_lu.h"
#include "library/block/block.h"

#include <nvector/nvector_serial.h>

#include <math.h>
#include <stdint.h>

N_Vector kf_sundials_vector(kf_block *block, double *states,
                            SUNContext context) {
  if (!block || !context || !kf_sundials_is_as_built())
    return NULL;
  const kf_cell_shape shape = {block->count, block->cell_size, block};
  return kf_make_cell_vector(shape, states, context);
}

kf_status kf_sundials_linear_solver(kf_block *block, SUNContext context,
                                    SUNLinearSolver *solver,
                                    SUNMatrix *matrix) {
  *solver = NULL;
  *matrix = NULL;
  if (!block || !context)
    return KF_BAD_INPUT;
  if (!kf_sundials_is_as_built())
    return KF_UNAVAILABLE;
  return kf_reserve_store(block, 0) &&
                 kf_make_system_lu(&block->system, context, solver, matrix)
             ? KF_OK
             : KF_NO_MEMORY;
}

SUNMatrix kf_sundials_sparse_matrix(const kf_block *block, SUNContext context) {
  const size_t entries = block ? block->count * block->entries : 0;
  if (!entries || (sizeof(sunindextype) == 4 && entries > INT32_MAX))
    return NULL;
  return SUNSparseMatrix(block->system.size, block->system.size,
                         (sunindextype)entries, CSR_MAT, context);
}

/* The block of both vectors, or NULL. */
static kf_block *block_of_both(N_Vector a, N_Vector b) {
  kf_block *block = kf_block_of(a);
  return block == kf_block_of(b) ? block : NULL;
}

int kf_sundials_rhs(sunrealtype t, N_Vector y, N_Vector dydt, void *user_data) {
  (void)t, (void)user_data;
  kf_block *block = block_of_both(y, dydt);
  return block
             ? kf_flag_of(kf_block_source(block, NV_DATA_S(y), NV_DATA_S(dydt)))
             : KF_FATAL;
}

static kf_status fill_sparse(kf_block *block, const double *y, SUNMatrix J) {
  if (SM_SPARSETYPE_S(J) != CSR_MAT || SM_ROWS_S(J) != block->system.size ||
      SM_COLUMNS_S(J) != block->system.size ||
      (size_t)SM_NNZ_S(J) < block->count * block->entries)
    return KF_BAD_INPUT;
  kf_write_sparsity(
      (kf_sparsity){(int)block->cell_size, block->row_starts, block->columns},
      J);
  return kf_block_jacobian_csr(block, y, SM_DATA_S(J));
}

static kf_status fill_dense(kf_block *block, const double *y, SUNMatrix J) {
  const size_t n = block->cell_size;
  const size_t columns = block->count * n;
  double *cells = malloc(columns * n * sizeof *cells);
  const kf_status status =
      cells ? kf_block_jacobian(block, y, cells) : KF_NO_MEMORY;
  SUNMatZero(J);
  for (size_t j = 0; status == KF_OK && j < columns; j++)
    memcpy(SM_COLUMN_D(J, j) + j / n * n, cells + j * n, n * sizeof *cells);
  free(cells);
  return status;
}

int kf_sundials_jacobian(sunrealtype t, N_Vector y, N_Vector dydt, SUNMatrix J,
                         void *user_data, N_Vector work1, N_Vector work2,
                         N_Vector work3) {
  (void)t, (void)dydt, (void)user_data, (void)work1, (void)work2, (void)work3;
  kf_block *block = kf_block_of(y);
  if (!block)
    return KF_FATAL;
  if (kf_is_matrix_of(J, &block->system)) {
    kf_set_to_jacobian(J, 1, NV_DATA_S(y));
    return 0;
  }
  if (SUNMatGetID(J) == SUNMATRIX_SPARSE)
    return kf_flag_of(fill_sparse(block, NV_DATA_S(y), J));
  return kf_is_dense_square(J, block->system.size)
             ? kf_flag_of(fill_dense(block, NV_DATA_S(y), J))
             : KF_FATAL;
}

int kf_sundials_jacobian_setup(sunrealtype t, N_Vector y, N_Vector dydt,
                               void *user_data) {
  (void)t, (void)dydt, (void)user_data;
  kf_block *block = kf_block_of(y);
  if (!block)
    return KF_FATAL;
  block->products_are_set_up = true;
  return kf_flag_of(kf_block_linearise(block, NV_DATA_S(y)));
}

/* Without the set-up, the kept Jacobian would be the preconditioner's older
 * one. */
int kf_sundials_jacobian_times(N_Vector v, N_Vector Jv, sunrealtype t,
                               N_Vector y, N_Vector dydt, void *user_data,
                               N_Vector work) {
  (void)t, (void)dydt, (void)user_data, (void)work;
  kf_block *block = block_of_both(v, Jv);
  if (!block || block != kf_block_of(y))
    return KF_FATAL;
  const double *state = block->products_are_set_up ? NULL : NV_DATA_S(y);
  return kf_flag_of(
      kf_block_jacobian_times(block, state, NV_DATA_S(v), NV_DATA_S(Jv)));
}

int kf_sundials_preconditioner_setup(sunrealtype t, N_Vector y, N_Vector dydt,
                                     sunbooleantype reuse,
                                     sunbooleantype *fresh, sunrealtype gamma,
                                     void *user_data) {
  (void)t, (void)dydt, (void)user_data;
  kf_block *block = kf_block_of(y);
  *fresh = !reuse;
  return block ? kf_flag_of(kf_block_factor(block, reuse ? NULL : NV_DATA_S(y),
                                            1 / gamma))
               : KF_FATAL;
}

/* I - gamma J is (shift I - J) / shift, with the gamma of the set-up.
 *
 * A Krylov solver tests its residual's mean over all the cells, which is up to
 * sqrt(count) times less than the worst cell's. On the left, a multiple of the
 * preconditioner scales that residual alone, and so makes up for this. */
int kf_sundials_preconditioner_solve(sunrealtype t, N_Vector y, N_Vector dydt,
                                     N_Vector residual, N_Vector z,
                                     sunrealtype gamma, sunrealtype tolerance,
                                     int side, void *user_data) {
  (void)t, (void)y, (void)dydt, (void)gamma, (void)tolerance, (void)user_data;
  kf_block *block = block_of_both(residual, z);
  if (!block)
    return KF_FATAL;
  const double weight = side == SUN_PREC_LEFT ? sqrt((double)block->count) : 1;
  N_VScale(weight * block->shift, residual, z);
  return kf_flag_of(kf_block_solve(block, NV_DATA_S(z)));
}
