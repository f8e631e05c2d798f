/* Radau's four stages: their sums, source terms and linear solves.
 *
 * An array of stages holds the four values of each unknown side by side. For a
 * single cell, that is also how a model's kernels for four lanes lay out their
 * arrays. Those kernels then take all four stages at once. */
#pragma once

#include "kernels/integrators/linear_solver.h"

/* By columns, so that one cell's four stages make a vector. */
typedef struct kf_stage_matrix {
  kf_lane column[KF_NODES][KF_NODES];
} kf_stage_matrix;

KF_INLINE kf_stage_matrix kf_scaled_matrix(const double rows[][KF_NODES],
                                           KF_IN(kf_lane) factor) {
  kf_stage_matrix m;
  KF_UNROLL
  for (int e = 0; e < KF_NODES * KF_NODES; e++)
    m.column[e / KF_NODES][e % KF_NODES] =
        (kf_real)rows[e % KF_NODES][e / KF_NODES] * factor;
  return m;
}

/* Sets the stages of each unknown to m times `stages`, plus `share` of `base`.
 * `out` overlaps neither. */
KF_KERNEL void kf_mix_stages(const kf_stage_matrix *KF_RESTRICT m,
                             const kf_stored *KF_RESTRICT stages, kf_real share,
                             const kf_stored *KF_RESTRICT base, int size,
                             kf_stored *KF_RESTRICT out) {
  const kf_stage_matrix matrix = *m;
  KF_SHARED_FOR (unknown, 0, size) {
    const int i = KF_NODES * unknown;
    kf_lane sums[KF_NODES];
    KF_UNROLL
    for (int r = 0; r < KF_NODES; r++)
      sums[r] = share * base[i + r];
    KF_UNROLL
    for (int e = 0; e < KF_NODES * KF_NODES; e++)
      sums[e % KF_NODES] +=
          matrix.column[e / KF_NODES][e % KF_NODES] * stages[i + e / KF_NODES];
    KF_UNROLL
    for (int r = 0; r < KF_NODES; r++)
      out[i + r] = sums[r];
  };
}

/* Gives all four stages the same values. */
KF_INLINE void kf_repeat_for_stages(const kf_stored *KF_RESTRICT values,
                                    int size, kf_stored *KF_RESTRICT stages) {
  for (int i = 0; i < size; i++) {
    KF_UNROLL
    for (int k = 0; k < KF_NODES; k++)
      stages[KF_NODES * i + k] = values[i];
  }
}

/* The arrays must not overlap. */
KF_INLINE void kf_add_to_stages(const kf_stored *KF_RESTRICT added, int size,
                                kf_stored *KF_RESTRICT stages) {
  KF_SHARED_FOR (i, 0, size) {
    KF_UNROLL
    for (int k = 0; k < KF_NODES; k++)
      stages[KF_NODES * i + k] += added[KF_NODES * i + k];
  };
}

/* The state at stage k. */
KF_INLINE void kf_state_of_stage(const kf_stepper *s, int k, kf_stored *y) {
  KF_SHARED_FOR (i, 0, s->size) {
    y[i] = s->y[i] + s->radau.changes[KF_NODES * i + k];
  };
}

KF_INLINE void kf_put_stage(const kf_stored *values, int size, int k,
                            kf_stored *stages) {
  KF_SHARED_FOR (i, 0, size) {
    stages[KF_NODES * i + k] = values[i];
  };
}

#if KF_HAS(STAGE_LANES)
KF_INLINE bool kf_has_stage_lanes(const kf_stepper *s) {
  return KF_WIDTH == 1 && s->radau.stage_lanes.operations;
}

/* Each lane is evaluated at its own stage of a step h, or if `stage` is not
 * negative all are at that one. */
KF_INLINE void kf_set_stage_times(const kf_stepper *s, KF_IN(kf_lane) h,
                                  int stage) {
#if KF_HAS(TIME)
  kf_lane times[KF_NODES];
  if (!s->depends_on_time)
    return;
  for (int k = 0; k < KF_NODES; k++)
    times[k] =
        s->origin + (kf_real)s->radau.tableau.c[stage < 0 ? k : stage] * h;
  KF_ASK(s->radau.stage_lanes, set_time, times);
#else
  (void)s, (void)h, (void)stage;
#endif
}
#endif

/* Leaves f at each stage of a step h in `solution`. */
KF_INLINE void kf_find_stage_sources(kf_stepper *s, KF_IN(kf_lane) h) {
  kf_radau *r = &s->radau;
#if KF_HAS(STAGE_LANES)
  if (kf_has_stage_lanes(s)) {
    kf_repeat_for_stages(s->y, s->size, r->right_side);
    kf_add_to_stages(r->changes, s->size, r->right_side);
    kf_set_stage_times(s, h, -1);
    KF_ASK(r->stage_lanes, source, r->right_side, r->solution);
    return;
  }
#endif
  for (int k = 0; k < KF_NODES; k++) {
    kf_state_of_stage(s, k, s->base);
    kf_set_time(s, (kf_real)r->tableau.c[k] * h);
    KF_ASK(s->system, source, s->base, s->stage_dydt);
    kf_put_stage(s->stage_dydt, s->size, k, r->solution);
  }
}

/* One Jacobian serves all stages: that at the third, which is late in the step
 * but better predicted than the end. */
KF_INLINE void kf_linearise_stages(kf_stepper *s, KF_IN(kf_lane) h) {
  kf_radau *r = &s->radau;
  enum { THIRD = 2 };
  kf_state_of_stage(s, THIRD, s->anchor);
  s->jacobians += KF_C(1);
  s->expanded = false;
#if KF_HAS(STAGE_LANES)
  if (kf_has_stage_lanes(s)) {
    kf_repeat_for_stages(s->anchor, s->size, r->right_side);
    kf_set_stage_times(s, h, THIRD);
    KF_ASK(r->stage_lanes, linearise, r->right_side, r->solution);
    return;
  }
#endif
  kf_set_time(s, (kf_real)r->tableau.c[THIRD] * h);
  KF_ASK(s->system, linearise, s->anchor, s->stage_dydt);
}

KF_INLINE void kf_factor_stages(kf_stepper *s, KF_IN(kf_lane) h) {
  kf_radau *r = &s->radau;
  r->factored_h = h;
  s->shift = (kf_real)r->splitting.G[0][0] / h;
#if KF_HAS(STAGE_LANES)
  if (kf_has_stage_lanes(s)) {
    kf_stored *shifts = r->solution;
    for (int k = 0; k < KF_NODES; k++)
      shifts[k] = (kf_real)r->splitting.G[k][k] / h;
    KF_ASK(r->stage_lanes, factor, shifts);
    return;
  }
#endif
  kf_prepare_matrix(s);
}

/* Sets `base` to stage k of x, less what the earlier stages account for. */
KF_INLINE void kf_couple_stage(const kf_stepper *s, const kf_stored *x, int k) {
  const kf_lane inverse_h = KF_C(1) / s->radau.factored_h;
  const double *G = s->radau.splitting.G[k];
  const kf_lane coupling[KF_NODES - 1] = {(kf_real)G[0] * inverse_h,
                                          (kf_real)G[1] * inverse_h,
                                          (kf_real)G[2] * inverse_h};
  KF_SHARED_FOR (i, 0, s->size) {
    kf_lane value = x[KF_NODES * i + k];
    KF_UNROLL
    for (int j = 0; j < KF_NODES - 1; j++)
      if (j < k)
        value -= coupling[j] * x[KF_NODES * i + j];
    s->base[i] = value;
  };
}

/* Solves with G / h - J, in place, for the h that was factored. `first` is as
 * in kf_solve_linear. */
KF_KERNEL void kf_solve_stages(kf_stepper *s, kf_stored *x, bool first) {
#if KF_HAS(STAGE_LANES)
  const kf_radau *r = &s->radau;
  if (kf_has_stage_lanes(s)) {
    kf_stored *signs = r->right_side + KF_NODES * s->size;
    KF_ASK(r->stage_lanes, solve, x);
    if (first)
      KF_ASK(r->stage_lanes, determinant_sign, signs);
    for (int k = 0; first && k < KF_NODES; k++)
      s->damps_growth |= kf_positive(-signs[k]);
    return;
  }
#endif
  for (int k = 0; k < KF_NODES; k++) {
    kf_couple_stage(s, x, k);
    kf_solve_linear(s, s->base, first && k == 0);
    kf_put_stage(s->base, s->size, k, x);
  }
}

/* Solves with s->shift alone, in place. */
KF_INLINE void kf_solve_first_stage(kf_stepper *s, kf_stored *x) {
#if KF_HAS(STAGE_LANES)
  if (kf_has_stage_lanes(s)) {
    kf_repeat_for_stages(x, s->size, s->radau.solution);
    kf_solve_stages(s, s->radau.solution, false);
    for (int i = 0; i < s->size; i++)
      x[i] = s->radau.solution[KF_NODES * i];
    return;
  }
#endif
  kf_solve_linear(s, x, false);
}
