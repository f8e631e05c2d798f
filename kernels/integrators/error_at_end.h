/* What is left of a step's error at the end of a cell's dt.
 *
 * Transport leaves a cell's radicals out of balance, and they relax early in
 * dt. Resolving that would take many steps, but an error in it decays along
 * with the transient, and only the state at the end is wanted. So auto judges
 * each step by what remains of its error after the time that is left. */
#pragma once

#include "kernels/integrators/linear_solver.h"

enum { KF_DECAY_STEPS = 3 };

/* Carries the error through as many backward Euler steps, of length 1 / shift,
 * as fit into `time`. They damp every decaying mode less than the true solution
 * does. Returns the lanes in which a mode grows too fast for such steps. */
KF_INLINE kf_mask kf_decay_error(kf_stepper *s, KF_IN(kf_lane) time) {
  const kf_mask damps_growth = s->damps_growth;
  s->damps_growth = kf_no_lanes();
  for (int step = 1; step <= KF_DECAY_STEPS; step++) {
    const kf_mask fits =
        kf_less(kf_splat((kf_real)step - KF_C(0.01)), time * s->shift);
    kf_scale(s->shift, s->error, s->base, s->size);
    kf_solve_linear(s, s->base, step == 1);
    kf_copy_where(fits, s->base, s->error, s->size);
  }
  const kf_mask grows = s->damps_growth;
  s->damps_growth = damps_growth;
  return grows;
}

/* Takes the error of a step h over its tolerance, and the time that is left
 * after the step. The step's own LU factors serve unless that time is much
 * longer than the step. */
KF_KERNEL kf_lane kf_error_at_end(kf_stepper *s, const kf_lane *error,
                                  const kf_lane *h, const kf_lane *left,
                                  const kf_lane *atol) {
  /* The Jacobian holds for only so many steps, and only while T hardly changes.
   */
  const kf_lane time = kf_min(*left, KF_C(30) * *h);
  const kf_mask matters =
      kf_less(kf_splat(KF_C(1)), *error) &
      kf_less(kf_splat(KF_C(1)), *left * s->shift) &
      kf_less(kf_abs(s->result[0] - s->y[0]), KF_C(0.02) * s->y[0]);
  if (!kf_any(matters) || s->settings->linear_solver == KF_GMRES)
    return *error;
  const kf_mask far = matters & kf_less(KF_C(1.5) * *h, *left);
  if (kf_any(far)) {
    s->shift = kf_select(far, KF_C(KF_DECAY_STEPS) / time, s->shift);
    kf_prepare_matrix(s);
  }
  const kf_mask grows = kf_decay_error(s, time);

  /* What remains is in the slow modes, where the estimate has no margin and the
   * errors of all steps add up. So it counts many times over. Only a small
   * error decays as the Jacobian says, so a share of the whole error counts
   * too. */
  const kf_lane remaining =
      KF_C(20) * kf_error_norm(s, (kf_real)s->settings->rtol, atol) +
      (kf_real)(1e-3 + 30 * s->settings->rtol) * *error;
  return kf_select(matters & kf_not(grows) & kf_less(remaining, *error),
                   remaining, *error);
}
