/* Newton's method for Radau's stages. Each stage's state is y + Z, and the
 * changes Z solve Z = h A f(y + Z). */
#pragma once

#include "kernels/integrators/radau_stages.h"

/* One step's matrices. See radau_tableau.h for S and G; H is the step that was
 * factored. */
typedef struct kf_newton_matrices {
  kf_stage_matrix hA, transform, G, S; /* the middle two are divided by H */
  kf_stage_matrix mismatch;            /* (h / H) G S^-1 A S - I */
} kf_newton_matrices;

KF_INLINE void kf_find_newton_matrices(const kf_radau *r, KF_IN(kf_lane) h,
                                       kf_newton_matrices *m) {
  const kf_lane inverse = KF_C(1) / r->factored_h;
  m->hA = kf_scaled_matrix(r->tableau.A, h);
  m->transform = kf_scaled_matrix(r->splitting.transform, inverse);
  m->G = kf_scaled_matrix(r->splitting.G, inverse);
  m->S = kf_scaled_matrix(r->splitting.S, kf_splat(KF_C(1)));
  m->mismatch = kf_scaled_matrix(r->splitting.transformed_A, h * inverse);
  for (int k = 0; k < KF_NODES; k++)
    m->mismatch.column[k][k] -= KF_C(1);
}

/* Leaves Newton's correction to Z in `right_side`, given f in `solution`.
 *
 * The first solve has only an approximation of A, and the second refines it.
 * That needs J times the first solution x, which is G x / H less the first
 * right-hand side. A third solve would hardly save an iteration. */
KF_INLINE void kf_find_correction(kf_stepper *s, const kf_newton_matrices *m,
                                  bool first) {
  const kf_radau *r = &s->radau;
  const int n = s->size;
  kf_stored *x = r->solution;
  kf_mix_stages(&m->hA, x, KF_C(-1), r->changes, n, r->product);
  kf_mix_stages(&m->transform, r->product, 0, r->product, n, r->residual);
  kf_copy(r->residual, x, KF_NODES * n);
  kf_solve_stages(s, x, first);
  kf_mix_stages(&m->G, x, KF_C(-1), r->residual, n, r->product);
  kf_mix_stages(&m->mismatch, r->product, KF_C(1), r->residual, n, x);
  kf_solve_stages(s, x, false);
  kf_mix_stages(&m->S, x, 0, x, n, r->right_side);
}

/* Corrects the active lanes' stages and `result`. Returns the size of the
 * correction, over Newton's tolerance. */
KF_INLINE kf_lane kf_correct_stages(kf_stepper *s, kf_mask active,
                                    KF_IN(kf_lane) atol_share,
                                    KF_IN(kf_lane) end) {
  const kf_radau *r = &s->radau;
  for (int i = 0; kf_any(kf_not(active)) && i < KF_NODES * s->size; i++)
    r->right_side[i] = kf_select(active, r->right_side[i], kf_splat(KF_C(0)));
  kf_add_to_stages(r->right_side, s->size, r->changes);
  KF_SHARED_FOR (i, 0, s->size) {
    const kf_stored *correction = r->right_side + KF_NODES * i;
    s->error[i] = kf_max(kf_abs(correction[1]), kf_abs(correction[3]));
  };
  kf_state_of_stage(s, KF_NODES - 1, s->result);

  /* No iteration gets below round-off, whatever the tolerance. */
  const kf_real share = r->newton_share;
  const kf_lane atol =
      atol_share * kf_atol_after(s, kf_reacted_by_result(s, end));
  return kf_error_norm(
      s, share * (kf_real)s->settings->rtol + KF_C(160) * KF_EPSILON, &atol);
}

/* An adaptive step is given up as soon as Newton's method is seen to need more
 * than a few iterations, since a shorter step or a new Jacobian costs less. */
KF_INLINE kf_mask kf_is_hopeless(const kf_stepper *s, kf_lane size,
                                 KF_IN(kf_lane) rate, int done) {
  enum { PATIENCE = 12 };
  if (s->settings->step > 0 || done < 2)
    return kf_not(kf_less(size, kf_splat((kf_real)INFINITY)));
  for (; done < PATIENCE; done++)
    size *= rate;
  return kf_not(kf_less(size * rate, KF_C(1) - rate));
}

/* The share of atol that Newton's method may leave. A radical below that stays
 * as it was predicted. Over a long step, even such a radical carries the
 * reaction. */
KF_INLINE kf_lane kf_newton_share_of_atol(const kf_stepper *s,
                                          KF_IN(kf_lane) h) {
  const kf_lane share = kf_splat(
      s->radau.newton_share < KF_C(0.5) ? s->radau.newton_share : KF_C(0.5));
  return s->is_gas && KF_RULE(CONVERGE_SCARCE_RADICALS)
             ? share * kf_radical_share(KF_COLLISIONS(kf_moles_at_start(s), h))
             : share;
}

/* Iterates from the predicted stages of a step h, in a run to `end`. */
KF_KERNEL void kf_converge_stages(kf_stepper *s, const kf_lane *h,
                                  const kf_lane *end) {
  kf_radau *r = &s->radau;
  kf_newton_matrices matrices;
  kf_find_newton_matrices(r, *h, &matrices);
  const kf_lane atol_share = kf_newton_share_of_atol(s, *h);
  kf_mask active = kf_positive(*h);
  kf_lane last = kf_splat(KF_C(1));
  r->rate = kf_splat(KF_C(0));
  for (int done = 0; kf_any(active) && done < s->settings->newton_iterations;) {
    kf_find_stage_sources(s, *h);
    s->sources += KF_C(KF_NODES) * kf_ones(active);
    kf_find_correction(s, &matrices, done == 0);
    const kf_lane size = kf_correct_stages(s, active, atol_share, *end);

    /* At a steady rate, rate / (1 - rate) of this correction is still to come.
     */
    const kf_lane rate = ++done == 1 ? kf_splat(KF_C(0.5)) : size / last;
    const kf_lane trusted =
        kf_min(kf_splat(KF_C(0.9)), kf_max(kf_splat(KF_C(0.01)), rate));
    if (done > 1)
      r->rate = kf_select(active, kf_max(rate, r->rate), r->rate);
    kf_mask converged = kf_less(size * trusted, KF_C(1) - trusted);
    /* Kept factors may be far stiffer than the gas now is, and then every
     * correction is small. Only a measured rate shows that they still work. */
    if (r->reused)
      converged &=
          kf_less(done > 1 ? rate : kf_splat(KF_C(1)), kf_splat(KF_C(0.9)));
    active &= kf_not(converged);
    s->newton_failed |= active & kf_is_hopeless(s, size, rate, done);
    active &= kf_not(s->newton_failed);
    last = size;
  }
  s->newton_failed |= active;
}
