/* Lengthens exprb4's first chain of solves, where its misfit limits the step.
 *
 * That chain follows the linear part of a step. In burnt gas, a cell's radicals
 * relax almost linearly, so four more solves there save several whole steps. */
#pragma once

#include "kernels/integrators/exprb4.h"
#include "kernels/integrators/linear_solver.h"

enum {
  KF_EXTRA_SOLVES = 4,
  KF_LONGER_CHAIN = KF_QUADRATIC_CHAIN + KF_EXTRA_SOLVES
};

/* The lanes whose error matters, and is mostly the first chain's. It leaves the
 * rest of the error in `middle`. */
KF_INLINE kf_mask kf_misfit_dominates(kf_stepper *s, kf_mask lanes) {
  const kf_stored *last_chain = s->stages + KF_CUBIC_CHAIN * s->size;
  const double *e = s->method->e + KF_CUBIC_CHAIN;
  kf_lane whole = kf_splat(KF_C(0));
  kf_lane rest = whole;
  KF_SHARED_FOLDS (i, 0, s->size, KF_GREATEST, whole, KF_GREATEST, rest) {
    const kf_lane weight =
        KF_C(1) / (s->atol + (kf_real)s->settings->rtol * kf_size_of(s, i));
    s->middle[i] = (kf_real)e[0] * last_chain[i] +
                   (kf_real)e[1] * last_chain[s->size + i] +
                   (kf_real)e[2] * last_chain[2 * s->size + i];
    whole = kf_max(weight * kf_abs(s->error[i]), whole);
    rest = kf_max(weight * kf_abs(s->middle[i]), rest);
  };
  return lanes & kf_less(KF_C(1) + KF_C(2) * rest, whole);
}

/* Follows a whole step of exprb4, whose later stages it overwrites.
 *
 * The correction keeps the order and the limit at infinity. Its weights
 * minimise the longer chain's error as a share of the first chain's estimate
 * times 1 + w^4. On the real axis, that share is at most 0.027. */
KF_KERNEL void kf_lengthen_chain(kf_stepper *s, const kf_mask *lanes) {
  const double correction[KF_LONGER_CHAIN] = {
      0.0000,    0.3334,  -5.9731,  35.6612, -104.1770, 171.9530,
      -169.1434, 98.9296, -32.4442, 5.1260,  -0.2655};
  const double share = 0.035;
  const int n = s->size;
  const kf_mask lengthened = kf_misfit_dominates(s, *lanes);
  if (!kf_any(lengthened))
    return;
  double misfit[KF_LONGER_CHAIN] = {0};
  for (int j = 0; j < KF_QUADRATIC_CHAIN; j++) {
    misfit[j] += share * s->method->e[j];
    misfit[j + KF_EXTRA_SOLVES] += share * s->method->e[j];
  }
  kf_solve_chain(s, s->stages + (KF_QUADRATIC_CHAIN - 1) * n, KF_EXTRA_SOLVES);
  kf_add_stages(s, s->middle, misfit, KF_LONGER_CHAIN, s->base);
  kf_copy_where(lengthened, s->base, s->error, n);
  kf_add_stages(s, s->result, correction, KF_LONGER_CHAIN, s->base);
  KF_ASK(s->system, project, s->y, s->base);
  kf_copy_where(lengthened, s->base, s->result, n);
}
