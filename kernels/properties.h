/* Properties of one cell: thermo, T from energy, and rates of reaction. */
#pragma once

#include "reactor.h"

KF_KERNEL void kf_standard_states(const void *tables, double T, double *cp,
                                  double *h, double *s) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_powers powers = kf_powers_of(T);
  for (int i = 0; i < m->species_count; i++) {
    const kf_thermo t = kf_species_thermo(&m->thermo[i], &powers);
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
                                     const kf_lane *C) {
  const kf_powers powers = kf_powers_of(T);
  kf_thermo sum = {0, 0, 0, 0};
  for (int i = 0; i < m->species_count; i++) {
    const kf_thermo t = kf_species_thermo(&m->thermo[i], &powers);
    sum.cp_R += C[i] * t.cp_R;
    sum.h_RT += C[i] * t.h_RT;
    sum.s_R += C[i] * t.s_R;
  }
  return sum;
}

/* Density and pressure, then cp, cv, h, u and s per kg. */
KF_KERNEL void kf_mixture_thermo(const void *tables, const double *y,
                                 double *properties) {
  const kf_tables *m = kf_tables_of(tables);
  const int n = m->species_count;
  const kf_lane T = y[0];
  const kf_lane *C = y + 1;
  const kf_lane M = kf_sum(C, n);
  const kf_lane density = kf_dot(m->molar_masses, C, n);
  const kf_lane log_volume = kf_log_volume(m, T);
  kf_thermo sum = kf_summed_thermo(m, T, C);
  for (int i = 0; i < n; i++)
    if (C[i] > 0)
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

/* Newton's method inside a shrinking bracket. The bracket matters twice: the
 * energy can jump at a seam between thermo ranges, and far outside them a
 * polynomial's heat capacity turns negative, which counts as too far. */
KF_KERNEL bool kf_temperature(const void *tables, bool enthalpy, double energy,
                              const double *C, double *guess) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_lane flow_work = enthalpy ? KF_C(0) : kf_sum(C, m->species_count);
  const kf_lane target = energy / KF_R;
  kf_lane low = KF_C(1);
  kf_lane high = KF_C(1e5);
  bool crossed_low = false;
  bool crossed_high = false;
  /* Start where the polynomials can be trusted, whatever the guess. */
  kf_lane T = kf_min(kf_max(*guess, KF_C(300)), KF_C(3500));
  for (int iteration = 0; iteration < 200; iteration++) {
    const kf_thermo sum = kf_summed_thermo(m, T, C);
    const kf_lane shortfall = target - T * (sum.h_RT - flow_work);
    const kf_lane capacity = sum.cp_R - flow_work;
    const bool rising = capacity > 0;
    const kf_lane newton = rising ? T + shortfall / capacity : KF_C(0);

    /* Convergence is quadratic, so this last correction reaches round-off. */
    const bool converged = kf_abs(newton - T) < KF_C(1e-9) * T;
    if (converged ||
        (crossed_low && crossed_high && high - low < KF_C(1e-14) * T)) {
      *guess = converged ? newton : low;
      return true;
    }
    if (rising ? shortfall > 0 : T < KF_C(300)) {
      low = T;
      crossed_low = shortfall > 0;
    } else {
      high = T;
      crossed_high = shortfall < 0;
    }
    /* Doubling at most keeps the search near the polynomials' own range. */
    const bool bisect = !(newton > low && newton < high) || iteration % 8 == 7;
    T = kf_min(KF_C(2) * T, bisect ? KF_C(0.5) * (low + high) : newton);
  }
  return false;
}

KF_KERNEL void kf_rates(void *reactor, const double *y, double *production,
                        double *progress, double *heat_release) {
  kf_call call = *(const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call.tables);
  const int n = m->species_count;
  const kf_work w = kf_carve(m, (kf_lane *)call.work);
  call.forcing = NULL;
  kf_source(&call, y, w.scratch);
  for (int i = 0; production && i < n; i++)
    production[i] = w.wdot[i];
  if (heat_release)
    *heat_release =
        -KF_R * y[0] * (kf_dot(w.u_RT, w.wdot, n) + kf_sum(w.wdot, n));

  /* Without slopes, this route reads nothing from the gas. */
  const kf_gas unread = {0, 0, 0, 0, 0};
  for (int i = 0; progress && i < m->reaction_count; i++)
    progress[m->steps[i].number] =
        kf_react_any(m, &w, &unread, i, KF_IN_FULL, false);
}
