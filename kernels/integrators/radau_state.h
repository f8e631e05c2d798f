/* What Radau's method adds to a stepper. */
#pragma once

#include "kernels/integrators/radau_tableau.h"
#include "kernels/integrators/settings.h"
#include "kernels/integrators/tableau.h"
#include "kernels/lanes/arrays.h"

/* What Radau's method keeps between steps, and its arrays of stages. */
typedef struct kf_radau {
  kf_lane last_h;     /* the last accepted step, or 0 before the first */
  kf_lane factored_h; /* the step that the LU factors are for */
  kf_lane
      at_rest;  /* 1 if that step changed nothing by more than its tolerance */
  kf_lane rate; /* the slowest at which Newton's method last converged */

  kf_stored *changes, *last_changes; /* from y to the stages */
  kf_stored *residual, *right_side, *solution, *product;

#if KF_HAS(STAGE_LANES)
  kf_link stage_lanes; /* the system on four lanes, or without operations */
#endif
  bool keeps_factors; /* nothing else uses the system's workspace */
  bool stale, reused; /* of those factors, in the step that was last tried */

  kf_real leeway; /* the estimate of the error may be this many tolerances */
  kf_real atol_share;   /* of that leeway, that applies to atol */
  kf_real newton_share; /* of the tolerances, that Newton's method may leave */

  /* Each stage's Lagrange polynomial in the share of the step: its leading
   * coefficient, and its derivative at either end. */
  kf_real scales[KF_NODES], at_start[KF_NODES], at_end[KF_NODES];
  kf_radau_tableau tableau;
  kf_splitting splitting;
} kf_radau;

/* One more stage follows `right_side`, for the signs of determinants. */
KF_INLINE void kf_lay_out_radau(kf_radau *r, int n, kf_arrays *arrays,
                                bool measuring) {
  r->changes = kf_take(arrays, measuring, KF_NODES * n);
  r->last_changes = kf_take(arrays, measuring, KF_NODES * n);
  r->residual = kf_take(arrays, measuring, KF_NODES * n);
  r->right_side = kf_take(arrays, measuring, KF_NODES * (n + 1));
  r->solution = kf_take(arrays, measuring, KF_NODES * n);
  r->product = kf_take(arrays, measuring, KF_NODES * n);
}

/* The estimate of the error is of order 4, and the result's own error is far
 * smaller. This is the estimate that is allowed, in place of rtol. A species in
 * quasi-steady state gains least from the high order, and it counts in a final
 * state but not in a delay. The time of a maximum needs the accuracy of a final
 * state. Newton's method cannot follow a step whose estimate is over 2%. */
KF_INLINE double kf_allowed_estimate(double rtol, int goal) {
  return fmin(0.02, goal == KF_FINAL_STATE
                        ? 0.6 * pow(rtol, 0.85)
                        : (goal == KF_HISTORY ? 1.4 : 24) * pow(rtol, 0.75));
}

KF_INLINE void kf_set_radau_tolerance(kf_radau *r, const kf_settings *settings,
                                      int goal) {
  const double allowed = kf_allowed_estimate(settings->rtol, goal);
  const double for_newton =
      settings->step > 0 ? settings->newton_tolerance * settings->rtol
                         : settings->newton_tolerance * fmin(5 * allowed, 0.01);
  r->leeway = (kf_real)(allowed / settings->rtol);
  /* A tighter rtol must not loosen atol, so that has the leeway of its own
   * rtol. */
  const double own = fmax(settings->rtol, fmin(1e6 * settings->atol, 1e-6));
  r->atol_share = (kf_real)(kf_allowed_estimate(own, goal) / own) / r->leeway;
  r->newton_share = (kf_real)(for_newton / settings->rtol);
}

/* It is 1 at stage k, and 0 at the start and at the other stages. */
KF_INLINE void kf_find_lagrange_polynomial(kf_radau *r, int k) {
  const double *c = r->tableau.c;
  double at_node = c[k];
  double at_start = 1;
  double value_at_end = 1;
  double at_end = 1;
  for (int j = 0; j < KF_NODES; j++) {
    if (j == k)
      continue;
    at_node *= c[k] - c[j];
    at_start *= -c[j];
    at_end = at_end * (1 - c[j]) + value_at_end;
    value_at_end *= 1 - c[j];
  }
  r->scales[k] = (kf_real)(1 / at_node);
  r->at_start[k] = (kf_real)(at_start / at_node);
  r->at_end[k] = (kf_real)(at_end / at_node);
}

KF_INLINE void kf_start_radau(kf_radau *r, const kf_settings *settings,
                              int goal) {
  r->tableau = kf_radau_coefficients();
  r->splitting = kf_triangular_splitting();
  kf_set_radau_tolerance(r, settings, goal);
  r->factored_h = r->rate = r->at_rest = kf_splat(KF_C(0));
  r->last_h =
      kf_splat(KF_C(1)); /* so that an empty lane asks for no first step */
  r->keeps_factors = r->stale = false;
#if KF_HAS(STAGE_LANES)
  r->stage_lanes = KF_LINK(NULL, NULL);
#endif
  for (int k = 0; k < KF_NODES; k++)
    kf_find_lagrange_polynomial(r, k);
}
