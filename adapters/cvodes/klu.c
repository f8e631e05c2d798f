/* SuiteSparse's KLU, on a reactor's compressed rows. A user's own system has no
 * pattern, so all its entries count. */
#include "adapters/cvodes/integrator.h"

#include <sunlinsol/sunlinsol_klu.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include <stdlib.h>

static int fill_values(const kf_cvodes *c, const double *y, double *values) {
  const kf_system *system = &c->problem->system;
  const int n = system->size;
  if (c->problem->reactor)
    return kf_reactor_jacobian_csr(c->problem->reactor, y, values) != KF_OK;
  if (system->jacobian(system->data, y, c->J))
    return 1;
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++)
      values[row * n + column] = c->J[row + column * n];
  return 0;
}

static void write_sparsity(const kf_sparsity *sparsity, SUNMatrix J) {
  sunindextype *row_starts = SUNSparseMatrix_IndexPointers(J);
  sunindextype *columns = SUNSparseMatrix_IndexValues(J);
  for (int row = 0; row <= sparsity->size; row++)
    row_starts[row] = sparsity->row_starts[row];
  for (int e = 0; e < sparsity->row_starts[sparsity->size]; e++)
    columns[e] = sparsity->columns[e];
}

/* CVODES wipes the pattern before each call. */
static int sparse_jacobian(sunrealtype t, N_Vector y, N_Vector dydt,
                           SUNMatrix J, void *data, N_Vector work1,
                           N_Vector work2, N_Vector work3) {
  (void)dydt, (void)work1, (void)work2, (void)work3;
  const kf_cvodes *c = data;
  kf_tell_time(&c->problem->system, t);
  write_sparsity(&c->sparsity, J);
  return fill_values(c, N_VGetArrayPointer(y), SUNSparseMatrix_Data(J));
}

bool kf_find_sparsity(const kf_reactor *reactor, int size,
                      kf_sparsity *sparsity) {
  const int entries =
      reactor ? kf_reactor_pattern(reactor, NULL, NULL) : size * size;
  int *row_starts = calloc((size_t)size + 1, sizeof *row_starts);
  int *columns = calloc((size_t)entries, sizeof *columns);
  *sparsity = (kf_sparsity){size, row_starts, columns};
  if (!row_starts || !columns)
    return false;
  if (reactor)
    return kf_reactor_pattern(reactor, row_starts, columns) == entries;
  for (int row = 0; row <= size; row++)
    row_starts[row] = row * size;
  for (int row = 0; row < size; row++)
    for (int column = 0; column < size; column++)
      columns[row * size + column] = column;
  return true;
}

bool kf_cvodes_attach_klu(kf_cvodes *cvodes) {
  const int n = cvodes->problem->system.size;
  if (!kf_find_sparsity(cvodes->problem->reactor, n, &cvodes->sparsity))
    return false;
  const int entries = cvodes->sparsity.row_starts[n];
  cvodes->matrix = SUNSparseMatrix(n, n, entries, CSR_MAT, cvodes->context);
  cvodes->linear_solver =
      cvodes->matrix ? SUNLinSol_KLU(cvodes->y, cvodes->matrix, cvodes->context)
                     : NULL;
  return cvodes->linear_solver &&
         !CVodeSetLinearSolver(cvodes->memory, cvodes->linear_solver,
                               cvodes->matrix) &&
         !CVodeSetJacFn(cvodes->memory, sparse_jacobian);
}
