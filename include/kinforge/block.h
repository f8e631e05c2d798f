/* A block gives a model's raw parts for many cells at once, on vector lanes, to
 * a host that has its own solver.
 *
 * Each cell's state is T in K and then its species, in the block's basis. An
 * array of states holds one cell after another, with no gaps. The cells do not
 * interact, so the Jacobian J has one square block for each cell.
 *
 * One thread may use a block at a time. Its model must outlive it. A call that
 * returns a bare status gives KF_SOLVE_FAILED if any result is not finite, and
 * the other cells' results are then still right. An output may be the same
 * array as an input of its shape. */
#ifndef KINFORGE_BLOCK_H
#define KINFORGE_BLOCK_H

#include <kinforge/cells.h>
#include <kinforge/reactor.h>

typedef struct kf_block kf_block;

/* How many cells the model evaluates at once on this processor. Independent
 * cells integrate fastest in blocks of this count. */
KF_API int kf_model_lanes(const kf_model *model);

/* The reactor must be closed, and the basis KF_CONCENTRATIONS or
 * KF_PARTIAL_DENSITIES. The count may be 0, as on a rank that owns no cell. */
KF_API kf_status kf_block_create(const kf_model *model, kf_reactor_kind kind,
                                 kf_basis basis, size_t count, kf_block **block,
                                 kf_error *error);
KF_API void kf_block_free(kf_block *block);

KF_API size_t kf_block_count(const kf_block *block);

/* The length of one cell's state: one more than the number of species. */
KF_API int kf_block_cell_size(const kf_block *block);

/* Copies each cell's constant sources, laid out as the states are: energy in
 * W/m^3, then each species in kmol/(m^3 s), or kg/(m^3 s) with partial
 * densities. NULL removes them. */
KF_API void kf_block_set_forcing(kf_block *block, const double *forcing);

/* As kf_reactor_set_trace, in kmol/m^3 with either basis. About 1e-12 of the
 * total concentration suits most solvers. */
KF_API void kf_block_set_trace(kf_block *block, double concentration);

KF_API kf_status kf_block_source(kf_block *block, const double *y,
                                 double *dydt);

/* Each cell's exact Jacobian, one after another and by columns: with n the
 * cell's size, J[i + j * n + c * n * n] is df_i/dy_j in cell c. */
KF_API kf_status kf_block_jacobian(kf_block *block, const double *y, double *J);

/* The same in compressed sparse rows. Every cell has one pattern, which is as
 * in kf_reactor_pattern, and `values` receives one cell's after another. */
KF_API int kf_block_pattern(const kf_block *block, int *row_starts,
                            int *columns);
KF_API kf_status kf_block_jacobian_csr(kf_block *block, const double *y,
                                       double *values);

/* Keeps the Jacobian at y in the block. The next two calls do so too, or with a
 * NULL y they use the one that is kept. The first of these calls allocates the
 * memory for it, so may return KF_NO_MEMORY. */
KF_API kf_status kf_block_linearise(kf_block *block, const double *y);

KF_API kf_status kf_block_jacobian_times(kf_block *block, const double *y,
                                         const double *v, double *Jv);

/* Factors shift * I - J without pivoting. If that fails, try a larger shift. */
KF_API kf_status kf_block_factor(kf_block *block, const double *y,
                                 double shift);

/* These overwrite x with the solution for the matrix that was last factored, or
 * for its transpose, whatever other calls have come since. Without factors,
 * they fill x with NaN and return KF_BAD_INPUT. */
KF_API kf_status kf_block_solve(kf_block *block, double *x);
KF_API kf_status kf_block_solve_transposed(kf_block *block, double *x);

/* The root mean square of x times its weights, in the cell where that is
 * largest. It is NaN if any cell's is. A mean over all the cells would hide
 * the error of one that ignites. */
KF_API double kf_block_norm(const kf_block *block, const double *x,
                            const double *weights);

#endif
