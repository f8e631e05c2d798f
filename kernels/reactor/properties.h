/* Properties of one cell: thermo, T from energy, and rates of reaction. */
#pragma once

#include "kernels/reactor/source.h"

KF_KERNEL void kf_standard_states(const void *tables, kf_lane T, kf_stored *cp,
                                  kf_stored *h, kf_stored *s) {
  const kf_tables *m = kf_tables_of(tables);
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

/* The species' standard-state thermo, summed with weights C. */
KF_KERNEL kf_thermo kf_summed_thermo(const kf_tables *m, kf_lane T,
                                     const kf_stored *C) {
  kf_chebyshev series;
  const kf_powers powers = kf_thermo_at(m, T, &series);
  const kf_lane zero = kf_splat(KF_C(0));
  kf_thermo sum = {zero, zero, zero, zero};
  for (int i = 0; i < m->species_count; i++) {
    const kf_thermo t = kf_species_thermo(m, i, &powers, &series);
    sum.cp_R += C[i] * t.cp_R;
    sum.h_RT += C[i] * t.h_RT;
    sum.s_R += C[i] * t.s_R;
  }
  return sum;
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
  const kf_lane log_volume = kf_log_volume(m, kf_log(T));
  kf_thermo sum = kf_summed_thermo(m, T, C);
  for (int i = 0; i < n; i++)
    if (kf_positive(C[i]))
      sum.s_R -= C[i] * (kf_log(C[i]) + log_volume);

  const kf_lane R_per_kg = KF_R / density;
  properties[0] = density;
  properties[1] = M * KF_R * T;
  properties[2] = R_per_kg * sum.cp_R;
  properties[3] = R_per_kg * (sum.cp_R - M);
  properties[4] = R_per_kg * T * sum.h_RT;
  properties[5] = R_per_kg * T * (sum.h_RT - M);
  properties[6] = R_per_kg * sum.s_R;
}

/* The enthalpy or else the internal energy, and its heat capacity, per m^3. */
KF_KERNEL kf_lane kf_energy_density(const void *tables, bool enthalpy,
                                    const kf_stored *y, kf_lane *capacity) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_thermo sum = kf_summed_thermo(m, y[0], y + 1);
  const kf_lane flow_work =
      enthalpy ? kf_splat(KF_C(0)) : kf_sum(y + 1, m->species_count);
  *capacity = KF_R * (sum.cp_R - flow_work);
  return KF_R * y[0] * (sum.h_RT - flow_work);
}

/* Newton's method inside a shrinking bracket. The bracket matters twice: the
 * energy can jump at a midpoint between thermo ranges, and far outside them a
 * polynomial's heat capacity turns negative, which counts as too far. */
KF_KERNEL bool kf_temperature(const void *tables, bool enthalpy, kf_lane energy,
                              const kf_stored *C, kf_lane *guess) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane cool = kf_splat(KF_C(300));
  const kf_lane flow_work = enthalpy ? zero : kf_sum(C, m->species_count);
  const kf_lane target = energy / KF_R;
  kf_lane low = kf_splat(KF_C(1));
  kf_lane high = kf_splat(KF_C(1e5));
  bool crossed_low = false;
  bool crossed_high = false;
  /* Start where the polynomials can be trusted, whatever the guess. */
  kf_lane T = kf_min(kf_max(*guess, cool), kf_splat(KF_C(3500)));
  for (int iteration = 0; iteration < 200; iteration++) {
    const kf_thermo sum = kf_summed_thermo(m, T, C);
    const kf_lane shortfall = target - T * (sum.h_RT - flow_work);
    const kf_lane capacity = sum.cp_R - flow_work;
    const bool rising = zero < capacity;
    const kf_lane newton = rising ? T + shortfall / capacity : zero;

    /* Convergence is quadratic, so this last correction reaches round-off. */
    const bool converged = kf_less(kf_abs(newton - T), KF_NEGLIGIBLE * T);
    if (converged || (crossed_low && crossed_high &&
                      kf_less(high - low, 45 * KF_EPSILON * T))) {
      *guess = converged ? newton : low;
      return true;
    }
    if (rising ? zero < shortfall : T < cool) {
      low = T;
      crossed_low = zero < shortfall;
    } else {
      high = T;
      crossed_high = shortfall < zero;
    }
    /* Doubling at most keeps the search near the polynomials' own range. */
    const bool bisect = !(low < newton && newton < high) || iteration % 8 == 7;
    T = kf_min(KF_C(2) * T,
               kf_select(bisect, KF_C(0.5) * (low + high), newton));
  }
  return false;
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
    *heat_release =
        -KF_R * y[0] * (kf_dot(w.u_RT, w.wdot, n) + kf_sum(w.wdot, n));

  /* Without derivatives, this route reads only the trace and the multipliers.
   */
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_gas unread = {zero,
                         zero,
                         zero,
                         zero,
                         zero,
                         kf_no_lanes(),
                         (const kf_real *)call.multipliers};
  for (int i = 0; progress && i < m->reaction_count; i++)
    progress[m->reactions[i].number] =
        kf_react_any(m, &w, &unread, i, KF_IN_FULL, false);
}
