/* At a steady state, J dy = -(df / d ln k). So one solve with the transpose of
 * J, for the gradient of ln X, serves every reaction. */
#include "studies/stirred/sensitivity.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/cell/ignition_watcher.h"
#include "kernels/linear/dense_lu.h"

kf_steady_adjoint kf_make_steady_adjoint(kf_arena *arena, kf_reactor *reactor,
                                         int species) {
  const size_t size = (size_t)kf_reactor_size(reactor);
  return (kf_steady_adjoint){
      reactor, species, KF_NEW(arena, double, (size * size)),
      KF_NEW(arena, double, size), KF_NEW(arena, double, size)};
}

static void transpose(double *matrix, int n) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < j; i++) {
      const double upper = matrix[i + j * n];
      matrix[i + j * n] = matrix[j + i * n];
      matrix[j + i * n] = upper;
    }
}

/* Pivots are chosen as if the unknowns were ln T and each ln C. */
static void scale_rows(const kf_steady_adjoint *a, const double *y, int n) {
  const double least = 1e-20 * kf_sum(y + 1, n - 1);
  for (int i = 0; i < n; i++) {
    const double scale = fmax(y[i], least);
    a->lambda[i] *= scale;
    for (int j = 0; j < n; j++)
      a->matrix[i + j * n] *= scale;
  }
}

bool kf_find_steady_sensitivities(const kf_steady_adjoint *a, const double *y,
                                  double *sensitivities) {
  const int n = kf_reactor_size(a->reactor);
  const kf_criterion quantity = {.quantity = 1 + a->species, .size = n};
  const double X = kf_watched_value(&quantity, y, 1);
  kf_clear(sensitivities,
           kf_model_reaction_count(kf_reactor_model(a->reactor)));
  if (!(X > 0))
    return true;
  kf_watched_gradient(&quantity, y, a->lambda);
  for (int i = 0; i < n; i++)
    a->lambda[i] /= -X;
  if (kf_reactor_jacobian(a->reactor, y, a->matrix) != KF_OK)
    return false;
  transpose(a->matrix, n);
  scale_rows(a, y, n);
  kf_dense_factor(a->matrix, n, a->pivots);
  kf_dense_solve(a->matrix, n, a->pivots, a->lambda);
  return kf_reactor_adjoint(a->reactor, y, a->lambda, NULL, sensitivities) ==
         KF_OK;
}
