/* The ChemGen paper's preconditioners for g I - J, where g is the integrator's
 * shift. The Jacobian J is dense and stored by columns. */
#pragma once

#include "kernels/integrators/settings.h"
#include "kernels/lanes/arrays.h"

/* Solves P x = z and overwrites z with x. P is the diagonal of g I - J
 * (Jacobi), its lower triangle (Gauss-Seidel), or g I (no preconditioner). */
KF_INLINE void kf_relax(int kind, const kf_stored *J, int n,
                        KF_IN(kf_lane) shift, kf_stored *z) {
  for (int j = 0; j < n; j++) {
    const kf_stored *column = J + j * n;
    /* The diagonal is made positive, so that preconditioning does not change
     * the sign of the determinant. */
    z[j] /= kind == KF_NO_PRECONDITIONER ? shift : kf_abs(shift - column[j]);
    if (kind == KF_GAUSS_SEIDEL)
      kf_eliminate(column, -z[j], j + 1, n, z);
  }
}
