/* A chemical time scale, for the PaSR and EDC models of turbulent combustion.
 * It is the one that OpenFOAM's chemistry gives them. */
#pragma once

#include "kernels/rates/mass_action.h"

KF_INLINE kf_real kf_molecules_on(kf_side side) {
  kf_real molecules = 0;
  for (int i = 0; i < side.count; i++)
    molecules += side.plain ? KF_C(1) : side.coefficients[i];
  return molecules;
}

/* The rate at which the mean reaction, running forwards, makes its products, in
 * kmol/(m^3 s). The total concentration over this is the time scale. It reads
 * the rate coefficients that a source term has left in the workspace. */
KF_INLINE kf_lane kf_mean_forward_rate(const kf_tables *m, const kf_work *w) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_gas gas = kf_exact_gas(NULL);
  kf_lane sum = zero;
  for (int i = 0; i < m->reaction_count; i++) {
    const kf_reaction_row row = m->reactions[i];
    const kf_sides sides = kf_sides_of(m, i, m->shapes[i]);
    const kf_side factors = kf_factors_of(sides, m->shapes[i]);
    const kf_lane product =
        kf_mass_action(m, factors, w, &gas, w->term_derivatives, false);
    /* An undershoot counts as absent. */
    sum += kf_molecules_on(sides.products) * row.A * w->k[row.slot] *
           kf_max(zero, product);
  }
  return m->reaction_count ? sum / (kf_real)m->reaction_count : zero;
}
