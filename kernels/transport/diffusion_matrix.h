/* The multicomponent diffusion coefficients D_kj of Dixon-Lewis (1968), which
 * Cantera and CHEMKIN give. D_kk is 0, and species k's mass flux is
 *
 *   density W_k / W^2 sum_j W_j D_kj grad X_j,
 *
 * where W_k is a molar mass and W their mean. The velocities v of
 * stefan_maxwell.h are Z grad X, with a symmetric matrix Z over the groups.
 * Finding all of Z takes a time that grows as the cube of their number. */
#pragma once

#include "kernels/transport/stefan_maxwell.h"

typedef struct kf_matrix_work {
  kf_binary binary;
  kf_stored *Z; /* by kf_pair_index */

  /* Per group. `drift` is the mean velocity of mass that a unit gradient would
   * cause, before it is removed. */
  kf_stored *column, *drift;
} kf_matrix_work;

KF_INLINE kf_matrix_work kf_take_matrix_work(const kf_tables *m,
                                             kf_arrays *arrays,
                                             bool measuring) {
  const int groups = m->transport.group_count;
  kf_matrix_work w;
  w.binary = kf_take_binary(m, arrays, measuring);
  w.Z = kf_take(arrays, measuring, kf_pair_count(groups));
  w.column = kf_take(arrays, measuring, groups);
  w.drift = kf_take(arrays, measuring, groups);
  return w;
}

/* Z as it would be if no group's v acted on another. */
KF_INLINE void kf_start_Z(const kf_matrix_work *w, int groups) {
  const kf_binary *b = &w->binary;
  const kf_lane shared = KF_C(1) / kf_dot(b->drag, b->group_X, groups);
  for (int i = 0, pair = 0; i < groups; i++)
    for (int j = 0; j <= i; j++, pair++)
      w->Z[pair] =
          b->resistances[pair] * b->inverse_drag[i] * b->inverse_drag[j] -
          shared;
}

/* Lets group g's v act on the others, by Sherman and Morrison's formula. */
KF_INLINE void kf_couple_group(const kf_matrix_work *w, int groups, int g) {
  const kf_lane weight = w->binary.group_X[g] * w->binary.drag[g];
  for (int i = 0; i < groups; i++)
    w->column[i] = w->Z[kf_pair_index(i, g)];
  const kf_lane factor = weight / (weight * w->column[g] - KF_C(1));
  for (int i = 0; i < groups; i++)
    kf_eliminate(w->column, factor * w->column[i], 0, i + 1,
                 w->Z + kf_pair_count(i));
}

/* Readies `work` for kf_diffusion_column, until another kernel uses it. */
KF_KERNEL void kf_solve_diffusion_matrix(const kf_call *call, kf_stored *work) {
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_group *groups = m->transport.groups;
  const int count = m->transport.group_count;
  kf_arrays arrays = {work, 0};
  const kf_matrix_work w = kf_take_matrix_work(m, &arrays, false);
  const kf_binary *b = &w.binary;
  kf_start_Z(&w, count);
  for (int g = 0; g < count; g++)
    kf_couple_group(&w, count, g);
  for (int g = 0; g < count; g++)
    w.column[g] = groups[g].mass * b->group_X[g];
  kf_symmetric_times(w.Z, count, w.column, w.drift);
  for (int g = 0; g < count; g++)
    w.drift[g] = (w.drift[g] + groups[g].mass * b->inverse_drag[g]) /
                 b->state->mean_mass;
}

/* D_kj for every k, in m^2/s. */
KF_KERNEL void kf_diffusion_column(const kf_call *call, kf_stored *work, int j,
                                   kf_stored *D) {
  const kf_tables *m = kf_tables_of(call->tables);
  kf_arrays arrays = {work, 0};
  const kf_matrix_work w = kf_take_matrix_work(m, &arrays, false);
  const kf_binary *b = &w.binary;
  const int h = m->transport.members[j].group;
  const kf_lane scale = b->state->root_T * b->state->mean_mass /
                        (m->molar_masses[j] * b->state->M);
  for (int k = 0; k < m->species_count; k++) {
    const int g = m->transport.members[k].group;
    const kf_lane own = w.Z[kf_pair_index(g, g)] - w.drift[g];
    const kf_lane other = w.Z[kf_pair_index(g, h)] - w.drift[h];
    D[k] = scale * (b->inverse_drag[g] + b->X[k] * (own - other));
  }
  D[j] = kf_splat(KF_C(0));
}
