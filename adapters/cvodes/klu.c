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

/* CVODES wipes the pattern before each call. */
static int sparse_jacobian(sunrealtype t, N_Vector y, N_Vector dydt,
                           SUNMatrix J, void *data, N_Vector work1,
                           N_Vector work2, N_Vector work3) {
  (void)t, (void)dydt, (void)work1, (void)work2, (void)work3;
  const kf_cvodes *c = data;
  const int n = c->problem->system.size;
  sunindextype *row_starts = SUNSparseMatrix_IndexPointers(J);
  sunindextype *columns = SUNSparseMatrix_IndexValues(J);
  for (int row = 0; row <= n; row++)
    row_starts[row] = c->row_starts[row];
  for (int e = 0; e < c->row_starts[n]; e++)
    columns[e] = c->columns[e];
  return fill_values(c, N_VGetArrayPointer(y), SUNSparseMatrix_Data(J));
}

static bool find_pattern(kf_cvodes *c) {
  const kf_reactor *reactor = c->problem->reactor;
  const int n = c->problem->system.size;
  const int entries = reactor ? kf_reactor_pattern(reactor, NULL, NULL) : n * n;
  c->row_starts = calloc((size_t)n + 1, sizeof *c->row_starts);
  c->columns = calloc((size_t)entries, sizeof *c->columns);
  if (!c->row_starts || !c->columns)
    return false;
  if (reactor)
    return kf_reactor_pattern(reactor, c->row_starts, c->columns) == entries;
  for (int row = 0; row <= n; row++)
    c->row_starts[row] = row * n;
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++)
      c->columns[row * n + column] = column;
  c->J = calloc((size_t)entries, sizeof *c->J);
  return c->J != NULL;
}

bool kf_cvodes_attach_klu(kf_cvodes *cvodes) {
  const int n = cvodes->problem->system.size;
  if (!find_pattern(cvodes))
    return false;
  cvodes->matrix =
      SUNSparseMatrix(n, n, cvodes->row_starts[n], CSR_MAT, cvodes->context);
  cvodes->linear_solver =
      cvodes->matrix ? SUNLinSol_KLU(cvodes->y, cvodes->matrix, cvodes->context)
                     : NULL;
  return cvodes->linear_solver &&
         !CVodeSetLinearSolver(cvodes->memory, cvodes->linear_solver,
                               cvodes->matrix) &&
         !CVodeSetJacFn(cvodes->memory, sparse_jacobian);
}
