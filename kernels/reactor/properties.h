/* A state's properties: thermo, T from energy, and rates of reaction. */
#pragma once

#include "kernels/reactor/source.h"
#include "kernels/thermo/mixture.h"

KF_INLINE void kf_fill_standard_states(const kf_tables *m, KF_IN(kf_lane) T,
                                       kf_stored *cp, kf_stored *h,
                                       kf_stored *s) {
  kf_chebyshev series;
  const kf_powers powers = kf_thermo_at(m, T, &series);
  for (int i = 0; i < m->species_count; i++) {
    const kf_thermo t = kf_species_thermo(m, i, &powers, &series);
    if (cp)
      cp[i] = KF_R * t.cp_R;
    if (h)
      h[i] = KF_R * T * t.h_RT;
    if (s)
      s[i] = KF_R * t.s_R;
  }
}

KF_KERNEL void kf_standard_states(const void *tables, kf_lane T, kf_stored *cp,
                                  kf_stored *h, kf_stored *s) {
  kf_fill_standard_states(kf_tables_of(tables), T, cp, h, s);
}

/* Per m^3, and divided by R. A species that is absent or negative adds no
 * entropy of mixing. */
KF_KERNEL kf_lane kf_entropy(const kf_tables *m, kf_lane T,
                             const kf_stored *C) {
  const kf_lane log_volume = kf_log_volume(m, kf_log(T));
  kf_lane entropy = kf_summed_thermo(m, T, C).s_R;
  for (int i = 0; i < m->species_count; i++) {
    const kf_lane log_C = kf_log(kf_max(kf_splat(KF_LEAST_NORMAL), C[i]));
    entropy -= kf_select(kf_positive(C[i]), C[i] * (log_C + log_volume),
                         kf_splat(KF_C(0)));
  }
  return entropy;
}

/* The internal energy per volume of a fluid's conserved state, which is its
 * momentum in each dimension, its total energy and its concentrations. */
KF_KERNEL kf_lane kf_fluid_energy(const void *tables, int dimensions,
                                  const kf_stored *fluid) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_lane density =
      kf_density(m->molar_masses, fluid + dimensions + 1, m->species_count);
  return fluid[dimensions] -
         KF_C(0.5) * kf_dot(fluid, fluid, dimensions) / density;
}

/* Density and pressure, then cp, cv, h, u and s per kg. */
KF_KERNEL void kf_mixture_thermo(const void *tables, const kf_stored *y,
                                 kf_stored *properties) {
  const kf_tables *m = kf_tables_of(tables);
  const int n = m->species_count;
  const kf_lane T = y[0];
  const kf_stored *C = y + 1;
  const kf_lane M = kf_sum(C, n);
  const kf_lane density = kf_density(m->molar_masses, C, n);
  kf_mixed_fit fit = kf_unmixed_fit();
  const kf_caloric sum = kf_caloric_at(m, C, T, &fit);
  const kf_lane R_per_kg = KF_R / density;
  properties[0] = density;
  properties[1] = M * KF_R * T;
  properties[2] = R_per_kg * sum.cp_R;
  properties[3] = R_per_kg * (sum.cp_R - M);
  properties[4] = R_per_kg * sum.h_R;
  properties[5] = R_per_kg * (sum.h_R - M * T);
  properties[6] = R_per_kg * kf_entropy(m, T, C);
}

/* The enthalpy or else the internal energy, and its heat capacity, per m^3. */
KF_KERNEL kf_lane kf_energy_density(const void *tables, bool enthalpy,
                                    const kf_stored *y, kf_lane *capacity) {
  const kf_tables *m = kf_tables_of(tables);
  kf_mixed_fit fit = kf_unmixed_fit();
  const kf_caloric sum = kf_caloric_at(m, y + 1, y[0], &fit);
  const kf_lane flow_work =
      enthalpy ? kf_splat(KF_C(0)) : kf_sum(y + 1, m->species_count);
  *capacity = KF_R * (sum.cp_R - flow_work);
  return KF_R * (sum.h_R - flow_work * y[0]);
}

/* Returns false, and leaves the guess alone, if no T has that energy. */
KF_KERNEL bool kf_temperature(const void *tables, bool enthalpy, kf_lane energy,
                              const kf_stored *C, kf_lane *guess) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_lane flow_work =
      enthalpy ? kf_splat(KF_C(0)) : kf_sum(C, m->species_count);
  kf_mixed_fit fit = kf_unmixed_fit();
  return !kf_any(kf_search_for_T(m, C, flow_work, energy / KF_R, &fit, guess));
}

/* In W/m^3, from what a source term has left in the workspace. */
KF_INLINE kf_lane kf_heat_release(const kf_work *w, KF_IN(kf_lane) T, int n) {
  return -KF_R * T * (kf_dot(w->u_RT, w->wdot, n) + kf_sum(w->wdot, n));
}

KF_KERNEL void kf_rates(void *reactor, const kf_stored *y,
                        kf_stored *production, kf_stored *progress,
                        kf_lane *heat_release) {
  kf_call call = *(const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call.tables);
  const int n = m->species_count;
  const kf_work w = kf_work_in(m, (kf_stored *)call.work);
  call.supply = call.dilution = call.trace = NULL;
  kf_source(&call, y, w.scratch);
  for (int i = 0; production && i < n; i++)
    production[i] = w.wdot[i];
  if (heat_release)
    *heat_release = kf_heat_release(&w, y[0], n);
  const kf_gas gas = kf_exact_gas((const kf_real *)call.multipliers);
  for (int i = 0; progress && i < m->reaction_count; i++)
    progress[m->reactions[i].number] =
        kf_react_any(m, &w, &gas, i, KF_IN_FULL, false);
}
