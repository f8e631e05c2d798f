/* The stages of an explicit Runge-Kutta method: K_s = h f(y + sum a_sj K_j). */
#pragma once

#include "kernels/integrators/time_dependence.h"

KF_INLINE void kf_explicit_stages(kf_stepper *s, const kf_method *method,
                                  const kf_stored *y, const kf_stored *dydt,
                                  KF_IN(kf_lane) h) {
  for (int stage = 0; stage < method->stages; stage++) {
    if (stage > 0) {
      kf_add_stages(s, y, method->a[stage], stage, s->result);
      kf_set_stage_time(s, method, stage, h);
      kf_find_dydt(s, s->result, s->stage_dydt);
      dydt = s->stage_dydt;
    }
    for (int i = 0; i < s->size; i++)
      s->stages[stage * s->size + i] = h * dydt[i];
  }
}
