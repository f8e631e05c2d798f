/* One step of Radau IIA of order 7.
 *
 * The step's start and its four stages lie on a polynomial in time. The last
 * step's polynomial predicts this step's stages, and gives a history its
 * samples. */
#pragma once

#include "kernels/integrators/radau_newton.h"

/* Sets `weights` so that the changes Z of a step's stages, so weighted, give
 * the change at the share theta of the step. */
KF_INLINE void kf_collocation_weights(const kf_radau *r, KF_IN(kf_lane) theta,
                                      kf_lane *weights) {
  const double *c = r->tableau.c;
  KF_UNROLL
  for (int k = 0; k < KF_NODES; k++)
    weights[k] = theta * r->scales[k] *
                 (theta - (kf_real)c[(k + 1) % KF_NODES]) *
                 (theta - (kf_real)c[(k + 2) % KF_NODES]) *
                 (theta - (kf_real)c[(k + 3) % KF_NODES]);
}

KF_INLINE kf_lane kf_weigh_stages(const kf_lane *weights, const kf_stored *Z) {
  return weights[0] * Z[0] + weights[1] * Z[1] + weights[2] * Z[2] +
         weights[3] * Z[3];
}

/* A species that is running out extrapolates below zero, or swings back up. Its
 * reactions would then ruin the Jacobian, so it is predicted not to change. */
KF_INLINE void kf_hold_vanishing_species(const kf_stepper *s) {
  KF_SHARED_FOR (i, 1, s->size) {
    kf_stored *Z = s->radau.changes + KF_NODES * i;
    const kf_lane change = Z[KF_NODES - 1];
    const kf_mask fell =
        kf_positive(-s->radau.last_changes[KF_NODES * (i + 1) - 1]);
    const kf_mask held = kf_positive(-s->y[i] - change) |
                         (fell & kf_less(kf_abs(s->y[i]), change));
    for (int k = 0; kf_any(held) && k < KF_NODES; k++)
      Z[k] = kf_select(held, kf_splat(KF_C(0)), Z[k]);
  };
}

/* Extrapolates the last step. A lane's first step predicts no change. */
KF_INLINE void kf_predict_stages(kf_stepper *s, KF_IN(kf_lane) h) {
  kf_radau *r = &s->radau;
  const kf_lane ratio = h / kf_select(kf_positive(r->last_h), r->last_h,
                                      kf_max(h, kf_splat(KF_TINY)));
  const kf_lane moving = KF_C(1) - r->at_rest;
  kf_stage_matrix m;
  for (int k = 0; k < KF_NODES; k++) {
    kf_lane weights[KF_NODES];
    kf_collocation_weights(r, KF_C(1) + (kf_real)r->tableau.c[k] * ratio,
                           weights);
    weights[KF_NODES - 1] -= KF_C(1);
    for (int j = 0; j < KF_NODES; j++)
      m.column[j][k] = moving * weights[j];
  }
  kf_mix_stages(&m, r->last_changes, 0, r->last_changes, s->size, r->changes);
  if (s->is_gas)
    kf_hold_vanishing_species(s);
}

/* A lane's first step has no polynomial to give it f, or to extrapolate. */
KF_INLINE void kf_begin_radau_step(kf_stepper *s) {
  kf_radau *r = &s->radau;
  const kf_mask first = kf_not(kf_positive(r->last_h));
  kf_start_time(s, s->method, s->y, kf_splat(KF_C(0)));
  if (!kf_any(first))
    return;
  KF_ASK(s->system, source, s->y, s->stage_dydt);
  s->sources += kf_ones(first);
  kf_copy_where(first, s->stage_dydt, s->dydt, s->size);
  KF_SHARED_FOR (i, 0, KF_NODES * s->size) {
    r->last_changes[i] =
        kf_select(first, kf_splat(KF_C(0)), r->last_changes[i]);
  };
}

/* The error shows as a jump in dy/dt from the last step's polynomial to this
 * one's. A solve filters the stiff modes out of it. The jump counts as 0.18 h
 * of change, which is h over the shift of the triangular splitting. */
KF_INLINE void kf_estimate_radau_error(kf_stepper *s, KF_IN(kf_lane) h) {
  const kf_radau *r = &s->radau;
  const kf_lane inverse_h = KF_C(1) / h;
  const kf_lane scale = KF_C(0.18) * s->shift * h;
  kf_lane weights[KF_NODES];
  for (int k = 0; k < KF_NODES; k++)
    weights[k] = r->at_start[k] * inverse_h;
  KF_SHARED_FOR (i, 0, s->size) {
    s->error[i] = scale * (s->dydt[i] -
                           kf_weigh_stages(weights, r->changes + KF_NODES * i));
  };
  kf_solve_first_stage(s, s->error);
}

/* Whether the factors that are kept suit a step h. */
KF_INLINE bool kf_factors_suit(const kf_radau *r, KF_IN(kf_lane) h) {
  return r->keeps_factors && !r->stale &&
         kf_any(kf_less(KF_C(0.8) * r->factored_h, h) &
                kf_less(h, KF_C(1.25) * r->factored_h));
}

KF_KERNEL void kf_find_stages(kf_stepper *s, const kf_lane *h,
                              const kf_lane *end) {
  kf_predict_stages(s, *h);
  if (!s->radau.reused) {
    kf_linearise_stages(s, *h);
    kf_factor_stages(s, *h);
  }
  kf_converge_stages(s, h, end);
}

/* Leaves the state after a step h in `result`, and its error in `error`. The
 * result is NaN if Newton's method fails. */
KF_KERNEL void kf_try_radau_step(kf_stepper *s, const kf_lane *h,
                                 const kf_lane *end) {
  kf_radau *r = &s->radau;
  r->reused = kf_factors_suit(r, *h);
  kf_find_stages(s, h, end);
  if (r->reused && kf_any(s->newton_failed)) {
    r->reused = false;
    s->newton_failed = s->damps_growth = kf_no_lanes();
    kf_find_stages(s, h, end);
  }
  r->stale = kf_any(s->newton_failed | s->damps_growth |
                    kf_less(kf_splat(KF_C(0.05)), r->rate));
  KF_ASK(s->system, project, s->y, s->result);
  kf_estimate_radau_error(s, *h);
  s->result[0] =
      kf_select(s->newton_failed, kf_splat((kf_real)NAN), s->result[0]);
}

/* In a gas at equilibrium, the polynomial holds only the noise that Newton's
 * method has left. Extrapolating would magnify that, and keep the steps short.
 */
KF_INLINE kf_mask kf_is_at_rest(const kf_stepper *s) {
  const kf_real rtol = (kf_real)s->settings->rtol;
  const kf_lane atol = kf_atol_after(s, s->reacted);
  kf_mask moves = kf_no_lanes();
  for (int i = 0; i < s->size && kf_any(kf_not(moves)); i++)
    moves |= kf_less(s->radau.leeway * (atol + rtol * kf_abs(s->y[i])),
                     kf_abs(s->radau.changes[KF_NODES * (i + 1) - 1]));
  return KF_RULE(NO_PREDICTION_AT_REST) ? kf_not(moves) : kf_no_lanes();
}

/* Keeps the polynomial of a step h, in the lanes that accept it. */
KF_INLINE void kf_accept_radau_step(kf_stepper *s, kf_mask accepted,
                                    KF_IN(kf_lane) h) {
  kf_radau *r = &s->radau;
  kf_lane weights[KF_NODES];
  if (!kf_any(accepted))
    return;
  const kf_lane inverse_h = KF_C(1) / h;
  for (int k = 0; k < KF_NODES; k++)
    weights[k] = r->at_end[k] * inverse_h;
  KF_SHARED_FOR (i, 0, s->size) {
    s->dydt[i] =
        kf_select(accepted, kf_weigh_stages(weights, r->changes + KF_NODES * i),
                  s->dydt[i]);
  };
  kf_copy_where(accepted, r->changes, r->last_changes, KF_NODES * s->size);
  r->last_h = kf_select(accepted, h, r->last_h);
  r->at_rest = kf_select(accepted, kf_ones(kf_is_at_rest(s)), r->at_rest);
  r->stale |= kf_any(kf_positive(r->at_rest));
}

/* The step to try after a step h, given the one that its error calls for. A
 * rejection wastes several iterations, so this aims a little lower. A step that
 * could grow only a little is held to what the factors suit. */
KF_INLINE kf_lane kf_next_radau_step(const kf_stepper *s, KF_IN(kf_lane) h,
                                     kf_lane wanted) {
  const kf_radau *r = &s->radau;
  wanted *= KF_C(0.87);
  if (r->keeps_factors && !r->stale &&
      kf_any(kf_less(wanted, KF_C(1.6) * r->factored_h)))
    wanted = kf_min(wanted, KF_C(1.24) * r->factored_h);
  return kf_select(s->newton_failed | s->damps_growth, KF_C(0.5) * h, wanted);
}

/* One lane's state at stage k of the step that it has just accepted. Returns
 * how long before the step's end that is. */
KF_INLINE kf_scalar kf_read_stage(const kf_stepper *s, int lane, int k,
                                  kf_datum *y) {
  const kf_radau *r = &s->radau;
  KF_SHARED_FOR (i, 0, s->size) {
    const kf_stored *Z = r->last_changes + KF_NODES * i;
    y[i] = KF_LANE(s->y[i], lane) +
           (KF_LANE(Z[k], lane) - KF_LANE(Z[KF_NODES - 1], lane));
  };
  return (kf_real)(1 - r->tableau.c[k]) * KF_LANE(r->last_h, lane);
}
