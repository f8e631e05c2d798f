/* SuiteSparse's KLU, on a reactor's compressed rows. A user's own system has no
 * pattern, so all its entries count. */
#include "adapters/sundials/integrator.h"

#include <sunlinsol/sunlinsol_klu.h>

#include <stdlib.h>

static int fill_values(const kf_sundials *s, const double *y, double *values) {
  const kf_system *system = &s->problem->system;
  const int n = system->size;
  if (s->problem->reactor)
    return kf_reactor_jacobian_csr(s->problem->reactor, y, values) != KF_OK;
  if (system->jacobian(system->data, y, s->J))
    return 1;
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++)
      values[row * n + column] = s->J[row + column * n];
  return 0;
}

static int sparse_jacobian(sunrealtype t, N_Vector y, N_Vector dydt,
                           SUNMatrix J, void *data, N_Vector work1,
                           N_Vector work2, N_Vector work3) {
  (void)dydt, (void)work1, (void)work2, (void)work3;
  const kf_sundials *s = data;
  kf_tell_time(&s->problem->system, t);
  kf_write_sparsity(s->sparsity, J);
  return fill_values(s, N_VGetArrayPointer(y), SUNSparseMatrix_Data(J));
}

/* A NULL reactor's pattern is full. */
static bool find_sparsity(const kf_reactor *reactor, int size,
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

bool kf_attach_klu(kf_sundials *s) {
  const int n = s->problem->system.size;
  if (!find_sparsity(s->problem->reactor, n, &s->sparsity))
    return false;
  const int entries = s->sparsity.row_starts[n];
  s->matrix = SUNSparseMatrix(n, n, entries, CSR_MAT, s->context);
  s->linear_solver =
      s->matrix ? SUNLinSol_KLU(s->y, s->matrix, s->context) : NULL;
  return s->linear_solver &&
         !s->package->set_linear_solver(s->memory, s->linear_solver,
                                        s->matrix) &&
         !s->package->set_jacobian(s->memory, sparse_jacobian);
}
