/* Restarted GMRES (Saad and Schultz, 1986) for (g I - J) x = b, where J is the
 * Jacobian and g the integrator's shift.
 *
 * Rows are scaled by kf_scale_rows. Preconditioning is on the right, so the
 * convergence test sees the true residual. Left preconditioning would hide the
 * error of a slow mode behind the rate of a fast one. */
#pragma once

#include "kernels/integrators/preconditioner.h"
#include "kernels/integrators/stepper.h"

/* Undoes the row scaling and applies the preconditioner, which gives z in the
 * units of y. */
KF_KERNEL void kf_precondition(const kf_stepper *s, const kf_stored *scaled,
                               kf_stored *z) {
  for (int i = 0; i < s->size; i++)
    z[i] = scaled[i] * s->scale[i];
  kf_relax(s->settings->preconditioner, s->J, s->size, s->shift, z);
}

/* Computes (g I - J) z, with its rows scaled. */
KF_KERNEL void kf_apply_matrix(const kf_stepper *s, const kf_stored *z,
                               kf_stored *product) {
  const int n = s->size;
  for (int i = 0; i < n; i++)
    product[i] = s->shift * z[i];
  for (int j = 0; j < n; j++)
    kf_eliminate(s->J + j * n, z[j], 0, n, product);
  kf_scale_rows(s, product);
}

/* Scales v to unit length, and returns its former length. */
KF_INLINE kf_lane kf_normalise(kf_stored *v, int n) {
  const kf_lane length = kf_sqrt(kf_dot(v, v, n));
  const kf_lane inverse = KF_C(1) / length;
  for (int i = 0; i < n; i++)
    v[i] *= inverse;
  return length;
}

/* Finds basis vector j + 1 by the Arnoldi process, and reduces column j of the
 * Hessenberg matrix to triangular form by Givens rotations. Returns the new
 * residual norm. */
KF_INLINE kf_lane kf_extend_basis(const kf_stepper *s, int j) {
  const kf_krylov *k = &s->krylov;
  const int n = s->size;
  kf_stored *next = k->basis + (j + 1) * n;
  kf_stored *column = k->triangle + j * k->depth;
  kf_precondition(s, next - n, k->direction);
  kf_apply_matrix(s, k->direction, next);
  for (int i = 0; i <= j; i++) {
    column[i] = kf_dot(k->basis + i * n, next, n);
    kf_eliminate(k->basis + i * n, column[i], 0, n, next);
  }
  const kf_lane below = kf_normalise(next, n);

  for (int i = 0; i < j; i++) {
    const kf_lane upper = column[i];
    column[i] = k->cosines[i] * upper + k->sines[i] * column[i + 1];
    column[i + 1] = k->cosines[i] * column[i + 1] - k->sines[i] * upper;
  }
  const kf_lane radius = kf_sqrt(column[j] * column[j] + below * below);
  k->cosines[j] = column[j] / radius;
  k->sines[j] = below / radius;
  column[j] = radius;
  k->target[j + 1] = -(k->sines[j] * k->target[j]);
  k->target[j] *= k->cosines[j];
  return kf_abs(k->target[j + 1]);
}

/* Adds to the solution the least-squares combination of each lane's first
 * `used` basis vectors. */
KF_INLINE void kf_improve_solution(const kf_stepper *s, int count,
                                   KF_IN(kf_lane) used) {
  const kf_krylov *k = &s->krylov;
  const int n = s->size;
  kf_stored *mix = k->basis + count * n;
  kf_clear(mix, n);
  for (int j = count - 1; j >= 0; j--) {
    const kf_mask uses = kf_less(kf_splat((kf_real)j), used);
    const kf_stored *column = k->triangle + j * k->depth;
    const kf_lane weight = k->target[j] / column[j];
    for (int i = 0; i < j; i++)
      k->target[i] =
          kf_select(uses, k->target[i] - weight * column[i], k->target[i]);
    for (int i = 0; i < n; i++)
      mix[i] = kf_select(uses, mix[i] + weight * k->basis[j * n + i], mix[i]);
  }
  kf_precondition(s, mix, k->direction);
  for (int i = 0; i < n; i++)
    k->solution[i] = kf_select(
        kf_positive(used), k->solution[i] + k->direction[i], k->solution[i]);
}

typedef struct kf_gmres_progress {
  kf_lane residual, tolerance;

  /* The lanes whose Hessenberg matrix has a negative determinant. Once a lane
   * has converged, its Hessenberg matrix has the eigenvalues of the modes that
   * b excites. */
  kf_mask negative;
} kf_gmres_progress;

/* One cycle between restarts: up to `most` iterations, starting from the
 * residual, which is stored as the first basis vector. */
KF_INLINE void kf_gmres_cycle(const kf_stepper *s, int most,
                              kf_gmres_progress *p) {
  const kf_krylov *k = &s->krylov;
  kf_mask active = kf_less(p->tolerance, p->residual);
  kf_lane used = kf_splat(KF_C(0));
  int count = 0;
  k->target[0] = kf_normalise(k->basis, s->size);
  for (; count < most && kf_any(active); count++) {
    p->residual = kf_select(active, kf_extend_basis(s, count), p->residual);
    p->negative = (p->negative & kf_not(active)) |
                  (active & kf_positive(-k->cosines[count]));
    used += kf_ones(active);
    active = kf_less(p->tolerance, p->residual);
  }
  kf_improve_solution(s, count, used);
}

/* The residual norm that counts as converged, where `length` is the norm of b.
 * It is far below the integration tolerances, since a method's stages amplify
 * the residual. It is also far below b, or else x = 0 would pass and a slow
 * enough change of state would be lost. */
KF_INLINE kf_lane kf_gmres_tolerance(KF_IN(kf_lane) length) {
  const kf_lane wanted = kf_min(kf_splat(KF_C(1e-3)), KF_C(1e-6) * length);
  return kf_max(wanted, KF_C(10) * KF_EPSILON * length) + KF_TINY;
}

/* Overwrites the row-scaled b with x, or with NaN in a lane that does not
 * converge. Returns the lanes in which a mode may have a growth rate above g. A
 * restart discards the eigenvalue information, so every lane that restarts is
 * returned too. */
KF_KERNEL kf_mask kf_gmres(kf_stepper *s, kf_stored *b) {
  const kf_krylov *k = &s->krylov;
  const int n = s->size;
  kf_copy(b, k->basis, n);
  kf_clear(k->solution, n);
  const kf_lane length = kf_sqrt(kf_dot(b, b, n));
  kf_gmres_progress p = {length, kf_gmres_tolerance(length), kf_no_lanes()};
  kf_mask restarted = kf_no_lanes();
  for (int left = s->settings->gmres_iterations;; left -= k->depth) {
    kf_gmres_cycle(s, left < k->depth ? left : k->depth, &p);
    if (left <= k->depth || !kf_any(kf_less(p.tolerance, p.residual)))
      break;
    restarted |= kf_less(p.tolerance, p.residual);
    kf_apply_matrix(s, k->solution, k->basis);
    for (int i = 0; i < n; i++)
      k->basis[i] = b[i] - k->basis[i];
  }
  const kf_mask converged = kf_less(p.residual, p.tolerance);
  s->gmres_failed |= kf_less(p.tolerance, p.residual);
  for (int i = 0; i < n; i++)
    b[i] = kf_select(converged, k->solution[i], kf_splat((kf_real)NAN));
  return KF_RULE(DISTRUST_GMRES_RESTART) ? p.negative | restarted : p.negative;
}
