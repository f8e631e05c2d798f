/* Solves with g I - J by the linear solver that the settings name. A lane that
 * fails gets a solution that is not finite, which rejects its step. */
#pragma once

#include "kernels/integrators/time_dependence.h"

#if KF_HAS(DENSE)
#include "kernels/linear/dense_lu.h"
#endif
#if KF_HAS(GMRES)
#include "kernels/integrators/gmres.h"
#endif

/* Readies the solves with s->shift and the system's last Jacobian. */
KF_KERNEL void kf_prepare_matrix(kf_stepper *s) {
#if KF_HAS(SPARSE)
  if (s->settings->linear_solver == KF_SPARSE) {
    KF_ASK(s->system, factor, &s->shift);
    return;
  }
#endif
#if KF_HAS(MATRICES)
  if (!s->expanded)
    KF_ASK(s->system, dense_jacobian, s->J);
  s->expanded = true;
  kf_find_scales(s);
#endif
#if KF_HAS(DENSE)
  if (s->settings->linear_solver == KF_DENSE) {
    const int n = s->size;
    for (int i = 0; i < n * n; i++)
      s->factors[i] = -s->J[i];
    for (int j = 0; j < n; j++) {
      s->factors[j * n + j] += s->shift;
      kf_scale_rows(s, s->factors + j * n);
    }
    kf_dense_factor(s->factors, n, s->pivots);
  }
#endif
}

/* Overwrites x with the solution.
 *
 * A step's first solve also marks the lanes where some mode grows at a rate
 * above g, as a pool of radicals does before ignition. An implicit step would
 * damp such a mode, and the error estimate cannot see that while the mode is
 * below atol. The sign of it is a negative determinant. */
KF_KERNEL void kf_solve_linear(kf_stepper *s, kf_stored *x, bool first) {
  switch (s->settings->linear_solver) {
#if KF_HAS(SPARSE)
  case KF_SPARSE:
    KF_ASK(s->system, solve, x);
    if (first) {
      kf_lane sign;
      KF_ASK(s->system, determinant_sign, &sign);
      s->damps_growth |= kf_positive(-sign);
    }
    break;
#endif
#if KF_HAS(DENSE)
  case KF_DENSE:
    kf_scale_rows(s, x);
    kf_dense_solve(s->factors, s->size, s->pivots, x);
    if (first)
      s->damps_growth |= kf_dense_is_negative(s->factors, s->size, s->pivots);
    break;
#endif
#if KF_HAS(GMRES)
  case KF_GMRES:
    kf_scale_rows(s, x);
    if (first)
      s->damps_growth |= kf_gmres(s, x);
    else
      kf_gmres(s, x);
    break;
#endif
  default:
    break;
  }
}

/* A chain of solves. Each of the `count` arrays that follow x becomes the
 * solution for the shift times the array before it. */
KF_INLINE void kf_solve_chain(kf_stepper *s, kf_stored *x, int count) {
#if KF_HAS(SHARED_CELL)
  KF_ASK(s->system, solve_chain, s->shift, x, count);
#else
  for (; count > 0; count--, x += s->size) {
    kf_scale(s->shift, x, x + s->size, s->size);
    kf_solve_linear(s, x + s->size, false);
  }
#endif
}
