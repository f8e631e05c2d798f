/* One step of any method, and the estimate of its error. */
#pragma once

#include "kernels/integrators/time_dependence.h"

#if KF_HAS(EXPLICIT)
#include "kernels/integrators/runge_kutta.h"
#endif
#if KF_HAS(ROSENBROCK)
#include "kernels/integrators/rosenbrock.h"
#endif
#if KF_HAS(RADAU7)
#include "kernels/integrators/radau.h"
#endif
#if KF_HAS(SDIRK)
#include "kernels/integrators/sdirk.h"
#endif

/* Precedes the steps from each new y. */
KF_KERNEL void kf_begin_step(kf_stepper *s) {
#if KF_HAS(RADAU7)
  if (s->method->family == KF_COLLOCATION) {
    kf_begin_radau_step(s);
    return;
  }
#endif
  kf_start_time(s, s->method, s->y, kf_splat(KF_C(0)));
  kf_prepare_start(s, s->method, s->y, s->dydt);
}

KF_INLINE void kf_clear_step_faults(kf_stepper *s) {
  s->damps_growth = s->newton_failed = s->gmres_failed = kf_no_lanes();
}

/* These two follow the stages. */
KF_INLINE void kf_find_result(kf_stepper *s, const double *weights, int stages,
                              const kf_stored *y) {
#if KF_HAS(FLOAT_STAGE)
  kf_stored *remainder = s->result + s->size;
  kf_add_stages(s, y + s->size, weights, stages, remainder);
  for (int i = 0; i < s->size; i++) {
    s->result[i] = y[i] + remainder[i];
    remainder[i] -= s->result[i] - y[i];
  }
#else
  kf_add_stages(s, y, weights, stages, s->result);
#endif
  KF_ASK(s->system, project, y, s->result);
}

KF_INLINE void kf_find_error(kf_stepper *s, const kf_method *method) {
  kf_clear(s->error, s->size);
  kf_add_stages(s, s->error, method->e, method->stages, s->error);
}

/* Leaves the state after a step h from y in `result`. */
KF_KERNEL void kf_step_from(kf_stepper *s, const kf_method *method,
                            const kf_stored *y, const kf_stored *dydt,
                            const kf_lane *h) {
#if KF_HAS(EXPLICIT)
  if (method->family == KF_EXPLICIT)
    kf_explicit_stages(s, method, y, dydt, *h);
#endif
#if KF_HAS(SDIRK)
  if (method->family == KF_SDIRK)
    kf_sdirk_stages(s, method, y, dydt, *h);
#endif
#if KF_HAS(ROSENBROCK)
  if (method->family == KF_ROSENBROCK) {
    kf_first_stage(s, method, dydt, h);
    kf_later_stages(s, method, y, h, 1, method->stages);
  }
#endif
  kf_find_result(s, method->m, method->stages, y);
}

/* Replaces a whole step's result by that of two halves, and finds their error
 * by Richardson's rule. */
KF_INLINE void kf_double_step(kf_stepper *s, const kf_method *method,
                              KF_IN(kf_lane) h) {
  const kf_lane half = KF_C(0.5) * h;
  const kf_real share =
      KF_C(1) / (kf_real)((1 << (method->error_order - 1)) - 1);
  kf_copy(s->result, s->coarse, s->size);
  if (s->moved)
    kf_begin_step(s);
  kf_step_from(s, method, s->y, s->dydt, &half);
  kf_copy(s->result, s->middle, s->size);
  kf_start_time(s, method, s->middle, half);
  kf_prepare_start(s, method, s->middle, s->middle_dydt);
  kf_step_from(s, method, s->middle, s->middle_dydt, &half);
#if KF_HAS(TIME)
  s->origin = s->t;
#endif
  for (int i = 0; i < s->size; i++)
    s->error[i] = share * (s->result[i] - s->coarse[i]);
}

/* Leaves the state after a step h in `result`, and its error in `error`. That
 * is a true estimate only if the step is `judged`. */
KF_KERNEL void kf_try_step(kf_stepper *s, const kf_method *method,
                           const kf_lane *h, bool judged) {
  kf_clear_step_faults(s);
  if (s->moved)
    kf_begin_step(s);
  kf_step_from(s, method, s->y, s->dydt, h);
  kf_find_error(s, method);
  if (judged && method->estimate == KF_BY_DOUBLING)
    kf_double_step(s, method, *h);
#if KF_HAS(SDIRK)
  else if (judged && method->family == KF_SDIRK && KF_RULE(FILTER_SDIRK_ERROR))
    kf_filter_error(s);
#endif
#if KF_HAS(ROSENBROCK)
  if (judged && method->flips_sign && KF_RULE(REJECT_SIGN_FLIP))
    kf_check_for_sign_flip(s);
#endif
}
