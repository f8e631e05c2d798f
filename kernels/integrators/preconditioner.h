/* The ChemGen paper's preconditioners for g I - J, with J dense and by columns.
 */
#pragma once

#include "kernels/integrators/settings.h"
#include "kernels/lanes/arrays.h"

/* Overwrites z with its solution for the matrix's diagonal (Jacobi), its lower
 * triangle (Gauss-Seidel), or else g I. */
KF_INLINE void kf_relax(int kind, const kf_stored *J, int n,
                        KF_IN(kf_lane) shift, kf_stored *z) {
  for (int j = 0; j < n; j++) {
    const kf_stored *column = J + j * n;
    /* Only a positive diagonal keeps the sign of the determinant. */
    z[j] /= kind == KF_NO_PRECONDITIONER ? shift : kf_abs(shift - column[j]);
    if (kind == KF_GAUSS_SEIDEL)
      kf_eliminate(column, -z[j], j + 1, n, z);
  }
}
