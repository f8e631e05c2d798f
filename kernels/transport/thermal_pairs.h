/* The sums over pairs of groups in Dixon-Lewis's system for heat conduction and
 * thermal diffusion: see thermal.h. In a pair, a molecule's `share` is its part
 * of their total mass. */
#pragma once

#include "kernels/transport/binary_diffusion.h"

/* What the system needs of the ratios of collision integrals A*, B* and C*. */
typedef struct kf_ratios {
  kf_stored A;
  kf_stored exchange; /* 55/4 - 3 B* - 4 A* */
  kf_stored coupling; /* 3 C* - 5/2, which causes thermal diffusion */
} kf_ratios;

/* A group's "moments": the sums over its species of X times their unknowns. The
 * last two also have the factor `inelastic`: see kf_own_block. */
typedef struct kf_group_sums {
  kf_stored diffusion, translation;
  kf_stored inelastic_translation, inelastic_internal;
} kf_group_sums;

KF_INLINE void kf_clear_sums(kf_group_sums *sums) {
  sums->diffusion = kf_splat(KF_C(0));
  sums->translation = kf_splat(KF_C(0));
  sums->inelastic_translation = kf_splat(KF_C(0));
  sums->inelastic_internal = kf_splat(KF_C(0));
}

/* What all the groups' moments add to a species' three equations. The last two
 * are yet to be multiplied by its own `inelastic`. */
typedef kf_group_sums kf_transfers;

/* What multiplies a species' own unknowns in its equations. As above, the last
 * three are yet to be multiplied by its `inelastic`. */
typedef struct kf_losses {
  kf_stored diffusion, coupling, translation;
  kf_stored inelastic_translation, inelastic_coupling, inelastic_internal;
} kf_losses;

typedef struct kf_pair_work {
  kf_binary binary;
  kf_ratios *ratios; /* per pair of kinds */

  /* Per group. */
  kf_stored *own_resistance;
  kf_group_sums *moments;
  kf_transfers *transfers;
  kf_losses *losses;
} kf_pair_work;

#define KF_TAKE_ROWS(type, count)                                              \
  ((type *)kf_take(arrays, measuring,                                          \
                   (count) * (int)(sizeof(type) / sizeof(kf_stored))))

KF_INLINE kf_pair_work kf_take_pair_work(const kf_tables *m, kf_arrays *arrays,
                                         bool measuring) {
  const int groups = m->transport.group_count;
  kf_pair_work w;
  w.binary = kf_take_binary(m, arrays, measuring);
  w.ratios = KF_TAKE_ROWS(kf_ratios, kf_pair_count(m->transport.kind_count));
  w.own_resistance = kf_take(arrays, measuring, groups);
  w.moments = KF_TAKE_ROWS(kf_group_sums, groups);
  w.transfers = KF_TAKE_ROWS(kf_transfers, groups);
  w.losses = KF_TAKE_ROWS(kf_losses, groups);
  return w;
}

KF_INLINE kf_lane kf_ratio_at(const kf_real *a, KF_IN(kf_lane) x) {
  kf_lane sum = kf_splat(a[KF_RATIO_TERMS - 1]);
  KF_UNROLL
  for (int i = KF_RATIO_TERMS - 2; i >= 0; i--)
    sum = a[i] + x * sum;
  return sum;
}

KF_INLINE void kf_find_ratios(const kf_tables *m, const kf_pair_work *w) {
  const kf_transport_fits *fits = &m->transport;
  const kf_lane log_T = w->binary.state->log_T;
  const kf_lane least = kf_splat((kf_real)fits->least_log_T);
  const kf_lane most = kf_splat((kf_real)fits->most_log_T);
  for (int pair = 0; pair < kf_pair_count(fits->kind_count); pair++) {
    const kf_well well = fits->wells[pair];
    const kf_ratio_fits *fit = fits->ratios + well.ratios;
    const kf_lane x = kf_min(most, kf_max(least, log_T - well.log_depth));
    const kf_lane A = kf_ratio_at(fit->A, x);
    w->ratios[pair].A = A;
    w->ratios[pair].exchange =
        KF_C(13.75) - KF_C(3) * kf_ratio_at(fit->B, x) - KF_C(4) * A;
    w->ratios[pair].coupling = KF_C(3) * kf_ratio_at(fit->C, x) - KF_C(2.5);
  }
}

/* As in Cantera, self-diffusion is found from the viscosity. */
KF_INLINE void kf_find_own_resistances(const kf_tables *m,
                                       const kf_pair_work *w) {
  for (int g = 0; g < m->transport.group_count; g++) {
    const kf_molecule *molecule =
        m->transport.molecules + m->transport.groups[g].species;
    const kf_lane a =
        kf_quartic_at(&molecule->viscosity, w->binary.state->log_T);
    const kf_lane A =
        w->ratios[kf_pair_index(molecule->kind, molecule->kind)].A;
    w->own_resistance[g] = molecule->root_mass / (KF_C(1.2) * a * a * A);
  }
}

/* Adds the collisions with one other group, whose X r is `rate`, and whose sum
 * of X r inelastic is `inelastic_rate`. */
KF_INLINE void kf_add_losses(kf_losses *to, const kf_ratios *ratios,
                             kf_real share, kf_real mass_ratio,
                             KF_IN(kf_lane) rate,
                             KF_IN(kf_lane) inelastic_rate) {
  const kf_real other = KF_C(1) - share;
  const kf_lane A = ratios->A;
  to->diffusion += rate;
  to->coupling -= other * rate * ratios->coupling;
  to->translation +=
      rate * (KF_C(7.5) * (share - other) + other * other * ratios->exchange +
              KF_C(4) * other * A) +
      KF_C(4) * share * other * inelastic_rate * A;
  to->inelastic_translation += KF_C(4) * share * other * (rate * A);
  to->inelastic_coupling -= KF_C(6) * share * (rate * A);
  to->inelastic_internal += KF_C(9) * mass_ratio * (rate * A);
}

/* `inelastic_X` is each group's sum of X times `inelastic`. */
KF_INLINE void kf_find_losses(const kf_tables *m, const kf_pair_work *w,
                              const kf_stored *inelastic_X) {
  const kf_group *groups = m->transport.groups;
  const kf_stored *X = w->binary.group_X;
  const kf_lane zero = kf_splat(KF_C(0));
  for (int i = 0; i < m->transport.group_count; i++) {
    kf_losses sums;
    sums.diffusion = zero;
    sums.coupling = zero;
    sums.translation = zero;
    sums.inelastic_translation = zero;
    sums.inelastic_coupling = zero;
    sums.inelastic_internal = zero;
    for (int j = 0; j < m->transport.group_count; j++) {
      const kf_lane r = j == i ? w->own_resistance[i]
                               : w->binary.resistances[kf_pair_index(i, j)];
      kf_add_losses(
          &sums, w->ratios + kf_pair_index(groups[i].kind, groups[j].kind),
          groups[i].mass / (groups[i].mass + groups[j].mass),
          groups[i].mass / groups[j].mass, r * X[j], r * inelastic_X[j]);
    }
    w->losses[i] = sums;
  }
}

/* One pair's coefficients. Those that differ between its two molecules are yet
 * to be multiplied by a share. */
typedef struct kf_contact {
  kf_lane r, coupling, exchange, both_inelastic, one_inelastic;
} kf_contact;

KF_INLINE kf_contact kf_contact_of(KF_IN(kf_lane) r, const kf_ratios *ratios,
                                   kf_real shares) {
  const kf_lane rA = r * ratios->A;
  const kf_contact c = {r, r * ratios->coupling, shares * r * ratios->exchange,
                        KF_C(4) * shares * rA, KF_C(6) * rA};
  return c;
}

/* `share` is that of the molecule which receives. */
KF_INLINE void kf_add_transfers(KF_IN(kf_contact) c, kf_real share,
                                kf_real other, const kf_group_sums *from,
                                kf_transfers *to) {
  to->diffusion += c.r * from->diffusion;
  to->diffusion -= share * c.coupling * from->translation;
  to->translation += c.exchange * from->translation -
                     other * c.coupling * from->diffusion -
                     c.both_inelastic * from->inelastic_translation +
                     other * c.one_inelastic * from->inelastic_internal;
  to->inelastic_translation -= c.both_inelastic * from->translation;
  to->inelastic_internal += share * c.one_inelastic * from->translation;
}

/* Finds the transfers from the moments. Most of the time is spent here, so each
 * pair is visited once, for both its groups. */
KF_KERNEL void kf_find_transfers(const kf_tables *m, const kf_pair_work *w) {
  const kf_group *groups = m->transport.groups;
  const kf_group_sums *KF_RESTRICT moments = w->moments;
  kf_transfers *KF_RESTRICT transfers = w->transfers;
  const kf_real half = KF_C(0.5);
  for (int i = 0; i < m->transport.group_count; i++) {
    const kf_group group = groups[i];
    const kf_stored *r = w->binary.resistances + kf_pair_count(i);
    const kf_ratios *ratios = w->ratios + kf_pair_count(group.kind);
    const kf_group_sums own = moments[i];
    kf_transfers sums;
    kf_clear_sums(&sums);
    kf_add_transfers(
        kf_contact_of(w->own_resistance[i], ratios + group.kind, half * half),
        half, half, &own, &sums);
    for (int j = 0; j < i; j++) {
      const kf_real share = group.mass / (group.mass + groups[j].mass);
      const kf_real other = KF_C(1) - share;
      const kf_contact c =
          kf_contact_of(r[j], ratios + groups[j].kind, share * other);
      kf_add_transfers(c, share, other, moments + j, &sums);
      kf_add_transfers(c, other, share, &own, transfers + j);
    }
    transfers[i] = sums;
  }
}
