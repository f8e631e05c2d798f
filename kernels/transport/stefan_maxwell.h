/* Ordinary diffusion, from the Stefan-Maxwell equations. In terms of the
 * resistances r and their sums `drag` in kf_binary, they are
 *
 *   drag_k u_k - X_k sum_j r_kj u_j = grad X_k,
 *
 * where u_k is the species' molar flux over -sqrt(T). They leave free a
 * velocity that all species share. To fix it, r_kj is replaced by
 * r_kj - drag_k drag_j / sum(X drag), which makes the matrix definite. The
 * fluxes are afterwards taken relative to the mean velocity of mass. */
#pragma once

#include "kernels/transport/binary_diffusion.h"
#include "kernels/transport/conjugate_gradients.h"

typedef struct kf_flux_work {
  kf_descent descent; /* for one velocity per group */
  kf_binary binary;
  kf_stored *u; /* per group */
} kf_flux_work;

KF_INLINE kf_flux_work kf_take_flux_work(const kf_tables *m, kf_arrays *arrays,
                                         bool measuring) {
  kf_flux_work w;
  w.binary = kf_take_binary(m, arrays, measuring);
  w.descent = kf_take_descent(arrays, measuring, m->transport.group_count);
  w.u = kf_take(arrays, measuring, m->transport.group_count);
  return w;
}

/* The product of the replaced resistances with u. */
KF_KERNEL void kf_friction(const kf_binary *b, int groups, const kf_stored *u,
                           kf_stored *friction) {
  const kf_lane shared =
      kf_dot(b->drag, u, groups) / kf_dot(b->drag, b->group_X, groups);
  kf_symmetric_times(b->resistances, groups, u, friction);
  kf_eliminate(b->drag, shared, 0, groups, friction);
}

KF_INLINE void kf_multiply_each(const kf_stored *a, const kf_stored *b,
                                int count, kf_stored *product) {
  for (int i = 0; i < count; i++)
    product[i] = a[i] * b[i];
}

/* With u_k = grad X_k / drag_k + X_k v_k, the first term is Fick's law, and v
 * is the same throughout a group. This finds v from the first term, in w->u.
 * Nothing is divided by X. */
KF_INLINE void kf_find_entrainment(kf_flux_work *w, int groups) {
  const kf_binary *b = &w->binary;
  kf_descent *d = &w->descent;
  d->weights = b->group_X;
  kf_friction(b, groups, w->u, d->residual);
  kf_multiply_each(d->residual, b->inverse_drag, groups, d->correction);
  kf_descent_start(d);
  while (kf_next_direction(d)) {
    kf_multiply_each(d->direction, b->group_X, groups, w->u);
    kf_friction(b, groups, w->u, d->product);
    kf_descent_step(d);
    kf_multiply_each(d->residual, b->inverse_drag, groups, d->correction);
  }
  kf_descent_finish(d);
}

/* Takes from each value its species' mass fraction times the sum of them all,
 * so that they sum to zero. */
KF_KERNEL void kf_remove_net(const kf_tables *m, const kf_binary *b,
                             kf_stored *values) {
  const kf_lane net = kf_sum(values, m->species_count) / b->state->mean_mass;
  for (int k = 0; k < m->species_count; k++)
    values[k] -= m->molar_masses[k] * b->X[k] * net;
}

/* Each species' mass flux by ordinary diffusion, in kg/(m^2 s), from the
 * gradients of mole fraction, in 1/m. The fluxes sum to zero. If the gradients
 * do not, kf_remove_net first makes them. `flux` may be the array grad_X. */
KF_KERNEL void kf_stefan_maxwell_fluxes(const kf_call *call, kf_stored *work,
                                        const kf_stored *grad_X,
                                        kf_stored *flux) {
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_group_member *members = m->transport.members;
  const int n = m->species_count;
  kf_arrays arrays = {work, 0};
  kf_flux_work w = kf_take_flux_work(m, &arrays, false);
  const kf_binary *b = &w.binary;
  for (int k = 0; k < n; k++)
    flux[k] = grad_X[k];
  kf_remove_net(m, b, flux);
  for (int k = 0; k < n; k++)
    flux[k] *= b->inverse_drag[members[k].group];
  kf_sum_by_group(m, flux, w.u);
  kf_find_entrainment(&w, m->transport.group_count);
  const kf_lane root_T = b->state->root_T;
  for (int k = 0; k < n; k++)
    flux[k] = -m->molar_masses[k] * root_T *
              (flux[k] + b->X[k] * w.descent.x[members[k].group]);
  kf_remove_net(m, b, flux);
}
