/* The stages of a Rosenbrock method. With g = 1 / (gamma h), stage s solves
 * (g I - J) K_s = f(y + sum a_sj K_j) + sum c_sj K_j / h. A chained
 * stage solves (g I - J) K_s = g K_(s-1). */
#pragma once

#include "kernels/integrators/linear_solver.h"

KF_INLINE void kf_first_stage(kf_stepper *s, const kf_method *method,
                              const kf_stored *dydt, const kf_lane *h) {
  s->shift = (kf_real)(1 / method->gamma) / *h;
  kf_prepare_matrix(s);
  kf_copy(dydt, s->stages, s->size);
  kf_add_dfdt(s, method, 0, *h, s->stages);
  kf_solve_linear(s, s->stages, true);
}

KF_KERNEL void kf_later_stages(kf_stepper *s, const kf_method *method,
                               const kf_stored *y, const kf_lane *h, int first,
                               int end) {
  const int n = s->size;
  const kf_lane inverse_h = KF_C(1) / *h;
  for (int stage = first; stage < end; stage++) {
    kf_stored *K = s->stages + stage * n;
#if KF_HAS(SHARED_CELL)
    /* Nothing here depends on time, so a whole chain can be one job. */
    int chained = 0;
    while (stage + chained < end && kf_is_chained(method, stage + chained))
      chained++;
    if (chained) {
      kf_solve_chain(s, K - n, chained);
      stage += chained - 1;
      continue;
    }
#endif
    if (kf_is_chained(method, stage)) {
      kf_scale(s->shift, K - n, K, n);
    } else {
      const int row = kf_row_of_stage(method, stage);
      if (stage != method->repeating_stage) {
        kf_add_stages(s, y, method->a[row], stage, s->result);
        kf_set_stage_time(s, method, stage, *h);
        kf_find_dydt(s, s->result, s->stage_dydt);
      }
      kf_combine(s, s->stage_dydt, &inverse_h, method->c[row], stage, K);
    }
    kf_add_dfdt(s, method, stage, *h, K);
    kf_solve_linear(s, K, false);
  }
}

/* Some methods flip the sign of a mode that grows at over half the shift. To
 * test for that takes a second factorisation, so it is done only where such a
 * mode would show: as an error of over a quarter of some unknown's size. */
KF_INLINE void kf_check_for_sign_flip(kf_stepper *s) {
  kf_mask suspect = kf_no_lanes();
  for (int i = 0; i < s->size; i++)
    suspect |= kf_less(kf_size_of(s, i), KF_C(4) * kf_abs(s->error[i]));
  if (!kf_any(suspect))
    return;
  const kf_mask damps_growth = s->damps_growth;
  const kf_mask gmres_failed = s->gmres_failed;
  s->shift *= KF_C(0.5);
  kf_prepare_matrix(s);
  kf_copy(s->dydt, s->base, s->size);
  kf_solve_linear(s, s->base, true);
  s->damps_growth = damps_growth | (suspect & s->damps_growth);
  s->gmres_failed = gmres_failed;
}
