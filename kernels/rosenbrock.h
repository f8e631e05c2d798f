/* The stages of a Rosenbrock method. With g = 1 / (gamma h), stage s solves
 * (g I - J) K_s = f(y + sum a_sj K_j) + sum c_sj K_j / h. */
#pragma once

#include "linear_solver.h"

KF_INLINE void kf_rosenbrock_stages(kf_stepper *s, const kf_method *method,
                                    const kf_stored *y, const kf_stored *slope,
                                    KF_IN(kf_lane) h) {
  const int n = s->size;
  const kf_lane inverse_h = KF_C(1) / h;
  s->shift = inverse_h * (kf_real)(1 / method->gamma);
  kf_prepare_matrix(s);

  kf_stored *K = s->stages;
  kf_copy(slope, K, n);
  kf_solve_linear(s, K, true);
  for (int stage = 1; stage < method->stages; stage++) {
    K += n;
    if (stage != method->repeating_stage) {
      kf_add_stages(s, y, method->a[stage], stage, s->result);
      kf_find_slope(s, s->result, s->stage_slope);
    }
    for (int i = 0; i < n; i++)
      K[i] = s->stage_slope[i] +
             inverse_h * kf_combine(s, method->c[stage], stage, i);
    kf_solve_linear(s, K, false);
  }
}

/* A method that overturns must also stay under half the shift. That takes a
 * second factorisation, so it is tested only where the mode would show: as an
 * error that is much of some unknown's size. */
KF_INLINE void kf_check_for_overturning(kf_stepper *s) {
  kf_mask suspect = kf_no_lanes();
  for (int i = 0; i < s->size; i++)
    suspect |= kf_less(kf_size_of(s, i), KF_C(4) * kf_abs(s->error[i]));
  if (!kf_any(suspect))
    return;
  const kf_mask outran = s->outran_growth;
  const kf_mask gmres_failed = s->gmres_failed;
  s->shift *= KF_C(0.5);
  kf_prepare_matrix(s);
  kf_copy(s->slope, s->base, s->size);
  kf_solve_linear(s, s->base, true);
  s->outran_growth = outran | (suspect & s->outran_growth);
  s->gmres_failed = gmres_failed;
}
