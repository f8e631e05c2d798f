/* The multicomponent conductivity and the thermal diffusion coefficients, from
 * Dixon-Lewis's (1968) system, whose matrix is usually called L.
 *
 * Each species has three unknowns, for its diffusion and for the heat that it
 * carries by translation and in internal modes. The third is divided by the
 * internal heat capacity, so an atom needs no special case. With its sign
 * changed, L is symmetric and positive semidefinite, as Ern and Giovangigli
 * (1994) showed. It is made definite as in stefan_maxwell.h. */
#pragma once

#include "kernels/thermo/thermo.h"
#include "kernels/transport/relaxation.h"
#include "kernels/transport/stefan_maxwell.h"
#include "kernels/transport/thermal_pairs.h"

/* The factors of the tridiagonal 3 x 3 block that joins a species' own
 * unknowns. The first and the last are eliminated into the second. */
typedef struct kf_own_block {
  kf_stored inverse_diffusion, inverse_translation, inverse_internal;
  kf_stored from_diffusion, from_internal; /* the multipliers */
} kf_own_block;

typedef struct kf_thermal_work {
  kf_descent descent; /* a species' three unknowns are adjacent */
  kf_pair_work pairs;

  /* Per species. `inelastic` is 5 / (3 pi) times the rotational heat capacity,
   * over the rotational collision number. Heat capacities are divided by R. */
  kf_stored *inelastic, *internal_capacity;
  kf_own_block *blocks;

  kf_stored *inelastic_X; /* per group */
} kf_thermal_work;

KF_INLINE kf_thermal_work kf_take_thermal_work(const kf_tables *m,
                                               kf_arrays *arrays,
                                               bool measuring) {
  const int n = m->species_count;
  kf_thermal_work w;
  w.pairs = kf_take_pair_work(m, arrays, measuring);
  w.descent = kf_take_descent(arrays, measuring, 3 * n);
  w.inelastic = kf_take(arrays, measuring, n);
  w.internal_capacity = kf_take(arrays, measuring, n);
  w.blocks = KF_TAKE_ROWS(kf_own_block, n);
  w.inelastic_X = kf_take(arrays, measuring, m->transport.group_count);
  return w;
}

/* The internal heat capacity has a floor, which keeps an atom's block regular.
 */
KF_INLINE void kf_find_internal_modes(const kf_tables *m,
                                      const kf_thermal_work *w) {
  const kf_binary *b = &w->pairs.binary;
  const kf_lane inverse_root_T = KF_C(1) / b->state->root_T;
  kf_chebyshev series;
  const kf_powers powers = kf_thermo_at(m, b->state->T, &series);
  kf_clear(w->inelastic_X, m->transport.group_count);
  for (int k = 0; k < m->species_count; k++) {
    const kf_group_member member = m->transport.members[k];
    const kf_lane cp_R = kf_species_thermo(m, k, &powers, &series).cp_R;
    w->internal_capacity[k] = kf_max(kf_splat(KF_NEGLIGIBLE), cp_R - KF_C(2.5));
    w->inelastic[k] =
        member.inelastic * kf_parker(member.root_depth * inverse_root_T);
    w->inelastic_X[member.group] += b->X[k] * w->inelastic[k];
  }
}

KF_INLINE void kf_factor_own_blocks(const kf_tables *m,
                                    const kf_thermal_work *w) {
  for (int k = 0; k < m->species_count; k++) {
    const kf_losses *loss = w->pairs.losses + m->transport.members[k].group;
    const kf_lane inelastic = w->inelastic[k];
    const kf_lane coupling = inelastic * loss->inelastic_coupling;
    kf_own_block *block = w->blocks + k;
    block->inverse_diffusion = KF_C(1) / loss->diffusion;
    block->inverse_internal =
        KF_C(1) / (KF_C(6.25) * w->internal_capacity[k] * loss->diffusion +
                   inelastic * loss->inelastic_internal);
    block->from_diffusion = loss->coupling * block->inverse_diffusion;
    block->from_internal = coupling * block->inverse_internal;
    block->inverse_translation =
        KF_C(1) / (loss->translation + inelastic * loss->inelastic_translation -
                   loss->coupling * block->from_diffusion -
                   coupling * block->from_internal);
  }
}

KF_INLINE void kf_solve_own_blocks(const kf_thermal_work *w, int n) {
  const kf_stored *b = w->descent.residual;
  kf_stored *x = w->descent.correction;
  for (int k = 0; k < n; k++, b += 3, x += 3) {
    const kf_own_block *block = w->blocks + k;
    const kf_lane translation =
        block->inverse_translation *
        (b[1] - block->from_diffusion * b[0] - block->from_internal * b[2]);
    x[0] =
        block->inverse_diffusion * b[0] - block->from_diffusion * translation;
    x[1] = translation;
    x[2] = block->inverse_internal * b[2] - block->from_internal * translation;
  }
}

KF_INLINE void kf_find_moments(const kf_tables *m, const kf_thermal_work *w) {
  const kf_stored *x = w->descent.direction;
  for (int g = 0; g < m->transport.group_count; g++)
    kf_clear_sums(w->pairs.moments + g);
  for (int k = 0; k < m->species_count; k++, x += 3) {
    kf_group_sums *sums = w->pairs.moments + m->transport.members[k].group;
    const kf_lane X = w->pairs.binary.X[k];
    sums->diffusion += X * x[0];
    sums->translation += X * x[1];
    sums->inelastic_translation += X * w->inelastic[k] * x[1];
    sums->inelastic_internal += X * w->inelastic[k] * x[2];
  }
}

/* The descent's product: its direction times what is not in the own blocks. */
KF_INLINE void kf_apply_transfers(const kf_tables *m,
                                  const kf_thermal_work *w) {
  const kf_pair_work *pairs = &w->pairs;
  kf_find_moments(m, w);
  kf_find_transfers(m, pairs);
  kf_lane moved = kf_splat(KF_C(0));
  kf_lane total = moved;
  for (int g = 0; g < m->transport.group_count; g++) {
    moved += pairs->losses[g].diffusion * pairs->moments[g].diffusion;
    total += pairs->losses[g].diffusion * pairs->binary.group_X[g];
  }
  const kf_lane shared = moved / total;
  kf_stored *product = w->descent.product;
  for (int k = 0; k < m->species_count; k++, product += 3) {
    const int g = m->transport.members[k].group;
    const kf_transfers *gain = pairs->transfers + g;
    product[0] = gain->diffusion - pairs->losses[g].diffusion * shared;
    product[1] =
        gain->translation + w->inelastic[k] * gain->inelastic_translation;
    product[2] = w->inelastic[k] * gain->inelastic_internal;
  }
}

KF_INLINE void kf_solve_thermal_system(const kf_tables *m, kf_thermal_work *w) {
  const int n = m->species_count;
  kf_descent *d = &w->descent;
  for (int k = 0; k < n; k++) {
    for (int i = 3 * k; i < 3 * k + 3; i++)
      d->weights[i] = w->pairs.binary.X[k];
    d->residual[3 * k] = kf_splat(KF_C(0));
    d->residual[3 * k + 1] = kf_splat(KF_C(1));
    d->residual[3 * k + 2] = w->internal_capacity[k];
  }
  kf_solve_own_blocks(w, n);
  kf_descent_start(d);
  while (kf_next_direction(d)) {
    kf_apply_transfers(m, w);
    kf_descent_step(d);
    kf_solve_own_blocks(w, n);
  }
  kf_descent_finish(d);
}

/* The conductivity, in W/(m K), and each species' thermal diffusion coefficient
 * DT, in kg/(m s). The Soret mass flux is -DT grad ln T, and sums to zero. */
KF_KERNEL void kf_thermal_transport(const kf_call *call, kf_stored *work,
                                    kf_stored *conductivity, kf_stored *DT) {
  const kf_tables *m = kf_tables_of(call->tables);
  kf_arrays arrays = {work, 0};
  kf_thermal_work w = kf_take_thermal_work(m, &arrays, false);
  const kf_binary *b = &w.pairs.binary;
  kf_find_ratios(m, &w.pairs);
  kf_find_own_resistances(m, &w.pairs);
  kf_find_internal_modes(m, &w);
  kf_find_losses(m, &w.pairs, w.inelastic_X);
  kf_factor_own_blocks(m, &w);
  kf_solve_thermal_system(m, &w);

  const kf_lane root_T = b->state->root_T;
  const kf_stored *x = w.descent.x;
  kf_lane carried = kf_splat(KF_C(0));
  for (int k = 0; k < m->species_count; k++, x += 3) {
    carried += b->X[k] * (x[1] + w.internal_capacity[k] * x[2]);
    DT[k] = KF_C(-2.5) * m->molar_masses[k] * root_T * b->X[k] * x[0];
  }
  kf_remove_net(m, b, DT);
  *conductivity = KF_C(6.25) * KF_R * root_T * carried;
}
