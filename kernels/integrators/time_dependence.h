/* What a step needs if f depends on t as well as on y.
 *
 * Each method treats t as one more unknown, whose derivative is 1. Its tableau
 * then gives the time of each stage, and df/dt joins the Jacobian as a column.
 * Generated code has no term that depends on t, so there these do nothing. */
#pragma once

#include "kernels/integrators/stepper.h"

/* Has the system evaluate f at this time after the start of the step. */
KF_INLINE void kf_set_time(const kf_stepper *s, KF_IN(kf_lane) elapsed) {
#if KF_HAS(TIME)
  const kf_lane t = s->origin + elapsed;
  if (s->depends_on_time)
    KF_ASK(s->system, set_time, &t);
#else
  (void)s, (void)elapsed;
#endif
}

/* Starts a step, or the second half of one, from y at `elapsed` after s->t.
 * The difference for df/dt looks forward, so that a history with corners is
 * differentiated on the side that the step covers. */
KF_INLINE void kf_start_time(kf_stepper *s, const kf_method *method,
                             const kf_stored *y, KF_IN(kf_lane) elapsed) {
#if KF_HAS(TIME)
  if (!s->depends_on_time)
    return;
  const kf_lane delta = KF_C(1.5e-8) * s->time_scale;
  const bool needs_dfdt = method->family == KF_ROSENBROCK;
  s->origin = s->t + elapsed;
  if (needs_dfdt) {
    kf_set_time(s, delta);
    kf_find_dydt(s, y, s->dfdt);
  }
  kf_set_time(s, kf_splat(KF_C(0)));
  if (needs_dfdt) {
    kf_find_dydt(s, y, s->stage_dydt);
    for (int i = 0; i < s->size; i++)
      s->dfdt[i] = (s->dfdt[i] - s->stage_dydt[i]) / delta;
  }
#else
  (void)s, (void)method, (void)y, (void)elapsed;
#endif
}

#if KF_HAS(TIME)
/* Each stage K up to `last` has a part in t, which is h times its share. */
KF_INLINE void kf_find_time_shares(const kf_method *method, int last,
                                   double *shares) {
  for (int stage = 0; stage <= last; stage++) {
    double sum = 1;
    for (int j = 0; j < stage; j++)
      sum += method->c[kf_row_of_stage(method, stage)][j] * shares[j];
    shares[stage] = method->family != KF_ROSENBROCK ? 1
                    : stage > 0 && kf_is_chained(method, stage)
                        ? shares[stage - 1]
                        : method->gamma * sum;
  }
}
#endif

/* Precedes each evaluation of f in this stage of a step h. */
KF_INLINE void kf_set_stage_time(const kf_stepper *s, const kf_method *method,
                                 int stage, KF_IN(kf_lane) h) {
#if KF_HAS(TIME)
  if (!s->depends_on_time)
    return;
  double shares[KF_MOST_STAGES];
  double share = method->family == KF_SDIRK ? method->gamma : 0;
  kf_find_time_shares(method, stage, shares);
  for (int j = 0; j < stage; j++)
    share += method->a[kf_row_of_stage(method, stage)][j] * shares[j];
  kf_set_time(s, (kf_real)share * h);
#else
  (void)s, (void)method, (void)stage, (void)h;
#endif
}

/* Adds the part of df/dt to the right-hand side K of a Rosenbrock stage. */
KF_INLINE void kf_add_dfdt(const kf_stepper *s, const kf_method *method,
                           int stage, KF_IN(kf_lane) h, kf_stored *K) {
#if KF_HAS(TIME)
  if (!s->depends_on_time)
    return;
  double shares[KF_MOST_STAGES];
  kf_find_time_shares(method, stage, shares);
  kf_eliminate(s->dfdt, -(kf_real)shares[stage] * h, 0, s->size, K);
#else
  (void)s, (void)method, (void)stage, (void)h, (void)K;
#endif
}
