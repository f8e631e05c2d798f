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

/* A named collider, as in H + O2 + N2 = HO2 + N2, is a third body that only one
 * species serves as. OpenFOAM counts it among the products, unless it is in
 * a falloff reaction's brackets. */
KF_INLINE bool kf_has_named_collider(const kf_tables *m, kf_reaction_row row) {
  const int d = row.slot - m->exponent_count;
  const int *start = m->law_starts;
  const bool falls_off =
      d >= start[KF_LINDEMANN] && d < start[KF_BLOWERS_MASEL];
  if (d < 0 || falls_off || d >= start[KF_LINEAR_BURKE])
    return false;
  const kf_third_body body = m->third_bodies[m->dependents[d].third_body];
  return body.efficiency == 0 && body.count == 1;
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
    const kf_real molecules = kf_molecules_on(sides.products) +
                              (kf_real)kf_has_named_collider(m, row);
    /* An undershoot counts as absent. */
    sum += molecules * row.A * w->k[row.slot] * kf_max(zero, product);
  }
  return m->reaction_count ? sum / (kf_real)m->reaction_count : zero;
}
