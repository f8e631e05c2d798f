/* What all of multicomponent transport starts from: the mole fractions and the
 * binary diffusion coefficients at one state.
 *
 * The "resistance" of a pair is r = sqrt(T) / (M D), where M is the total
 * concentration and D the binary diffusion coefficient. Isomers have the same
 * resistances, so sums over species are taken over their groups instead: see
 * kf_group. */
#pragma once

#include "kernels/transport/transport.h"

typedef struct kf_binary_state {
  kf_stored T, root_T, log_T; /* the last is ln(T / KF_TRANSPORT_T) */
  kf_stored M, mean_mass;
} kf_binary_state;

typedef struct kf_binary {
  kf_binary_state *state;
  kf_stored *X; /* per species */

  /* Per group: its mole fraction, the sum of X r over all groups, and that
   * sum's reciprocal. */
  kf_stored *group_X, *drag, *inverse_drag;

  kf_stored *resistances; /* per pair of groups, by kf_pair_index */
} kf_binary;

KF_INLINE int kf_pair_count(int count) { return count * (count + 1) / 2; }

/* These arrays come first in the work array, and last until it is prepared
 * again. Each later kernel takes its own from what follows. */
KF_INLINE kf_binary kf_take_binary(const kf_tables *m, kf_arrays *arrays,
                                   bool measuring) {
  const int groups = m->transport.group_count;
  kf_binary b;
  b.state = (kf_binary_state *)kf_take(
      arrays, measuring, sizeof(kf_binary_state) / sizeof(kf_stored));
  b.X = kf_take(arrays, measuring, m->species_count);
  b.group_X = kf_take(arrays, measuring, groups);
  b.drag = kf_take(arrays, measuring, groups);
  b.inverse_drag = kf_take(arrays, measuring, groups);
  b.resistances = kf_take(arrays, measuring, kf_pair_count(groups));
  return b;
}

/* Sums one value per species over each group. */
KF_INLINE void kf_sum_by_group(const kf_tables *m, const kf_stored *values,
                               kf_stored *sums) {
  kf_clear(sums, m->transport.group_count);
  for (int k = 0; k < m->species_count; k++)
    sums[m->transport.members[k].group] += values[k];
}

/* product = matrix * v, for a symmetric matrix stored by kf_pair_index. */
KF_KERNEL void kf_symmetric_times(const kf_stored *KF_RESTRICT matrix,
                                  int count, const kf_stored *KF_RESTRICT v,
                                  kf_stored *KF_RESTRICT product) {
  for (int i = 0; i < count; matrix += ++i) {
    const kf_lane own = v[i];
    kf_lane even = matrix[i] * own;
    kf_lane odd = kf_splat(KF_C(0)); /* two sums hide each other's latency */
    int j = 0;
    for (; j + 1 < i; j += 2) {
      even += matrix[j] * v[j];
      odd += matrix[j + 1] * v[j + 1];
      product[j] += matrix[j] * own;
      product[j + 1] += matrix[j + 1] * own;
    }
    if (j < i) {
      even += matrix[j] * v[j];
      product[j] += matrix[j] * own;
    }
    product[i] = even + odd;
  }
}

/* A negative concentration counts as 0. */
KF_INLINE void kf_find_fractions(const kf_tables *m, const kf_binary *b,
                                 const kf_stored *C) {
  const int n = m->species_count;
  for (int k = 0; k < n; k++)
    b->X[k] = kf_max(kf_splat(KF_C(0)), C[k]);
  b->state->M = kf_sum(b->X, n);
  kf_scale(KF_C(1) / b->state->M, b->X, b->X, n);
  b->state->mean_mass = kf_density(m->molar_masses, b->X, n);
  kf_sum_by_group(m, b->X, b->group_X);
}

/* Returns the least value of any pair's fit. */
KF_INLINE kf_lane kf_find_resistances(const kf_tables *m, const kf_binary *b) {
  const kf_group *groups = m->transport.groups;
  const kf_lane log_T = b->state->log_T;
  kf_stored *r = b->resistances;
  kf_lane least = kf_splat(KF_HUGE);
  for (int i = 0; i < m->transport.group_count; i++) {
    const kf_group own = groups[i];
    const kf_quartic *fits = m->transport.pairs + kf_pair_count(own.kind);
    for (int j = 0; j <= i; j++) {
      const kf_real reduced_mass =
          own.mass * groups[j].mass / (own.mass + groups[j].mass);
      const kf_lane fit = kf_quartic_at(fits + groups[j].kind, log_T);
      *r++ = KF_MATH(sqrt)(KF_C(0.125) * reduced_mass) * fit;
      least = kf_min(least, fit);
    }
  }
  return least;
}

/* Fills the start of `work` from y = (T, C_1 ... C_n). The other kernels of
 * multicomponent transport may then be called in any order, and repeatedly.
 * They give NaN at a T so far outside the fits' range that a resistance is not
 * positive. */
KF_KERNEL void kf_multicomponent_prepare(const kf_call *call,
                                         const kf_stored *y, kf_stored *work) {
  const kf_tables *m = kf_tables_of(call->tables);
  const int groups = m->transport.group_count;
  kf_arrays arrays = {work, 0};
  const kf_binary b = kf_take_binary(m, &arrays, false);
  const kf_lane T = y[0];
  b.state->T = T;
  b.state->log_T = kf_log(T * (KF_C(1) / KF_TRANSPORT_T));
  kf_find_fractions(m, &b, y + 1);
  b.state->root_T = kf_select(kf_positive(kf_find_resistances(m, &b)),
                              kf_sqrt(T), kf_splat((kf_real)NAN));
  kf_symmetric_times(b.resistances, groups, b.group_X, b.drag);
  for (int g = 0; g < groups; g++)
    b.inverse_drag[g] = KF_C(1) / b.drag[g];
}
