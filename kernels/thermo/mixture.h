/* A mixture's enthalpy and heat capacity, and its temperature from its energy.
 * The amounts C are in kmol, for any volume or mass. */
#pragma once

#include "kernels/thermo/thermo.h"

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

/* The species' NASA coefficients for cp and h, summed with weights C. That one
 * polynomial holds until T passes a species' midpoint temperature, so most
 * steps of a search for T need no loop over the species. */
typedef struct kf_mixed_fit {
  kf_lane a[6];
  kf_lane T_from, T_to; /* it holds above the first, up to the second */
} kf_mixed_fit;

/* A fit that holds at no temperature, so is summed when it is first used. */
KF_INLINE kf_mixed_fit kf_unmixed_fit(void) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_mixed_fit fit = {{zero, zero, zero, zero, zero, zero}, zero, zero};
  return fit;
}

KF_INLINE void kf_add_range(const kf_real *a, KF_IN(kf_lane) C, kf_lane *sums) {
  KF_UNROLL
  for (int j = 0; j < 6; j++)
    sums[j] += a[j] * C;
}

/* A range adds exact zeros to the lanes that are not in it, so skipping a range
 * that no lane is in changes nothing. */
KF_KERNEL void kf_mix_fits(const kf_tables *m, const kf_stored *C, kf_lane T,
                           kf_mixed_fit *fit) {
  const kf_lane zero = kf_splat(KF_C(0));
  kf_mixed_fit low = kf_unmixed_fit();
  kf_mixed_fit high = low;
  fit->T_from = zero;
  fit->T_to = kf_splat(KF_HUGE);
  for (int i = 0; i < m->species_count;) {
    const kf_real midpoint = m->thermo[i].T_mid;
    const kf_lane T_mid = kf_splat(midpoint);
    const kf_mask hot = kf_less(T_mid, T);
    const bool any_cold = kf_any(kf_not(hot));
    const bool any_hot = kf_any(hot);
    fit->T_from = kf_max(fit->T_from, kf_select(hot, T_mid, zero));
    fit->T_to = kf_min(fit->T_to, kf_select(hot, fit->T_to, T_mid));
    do { /* neighbouring species mostly share their midpoint */
      if (any_cold)
        kf_add_range(m->thermo[i].low, kf_select(hot, zero, C[i]), low.a);
      if (any_hot)
        kf_add_range(m->thermo[i].high, kf_select(hot, C[i], zero), high.a);
    } while (++i < m->species_count && m->thermo[i].T_mid == midpoint);
  }
  KF_UNROLL
  for (int j = 0; j < 6; j++)
    fit->a[j] = low.a[j] + high.a[j];
}

/* The sums of C h / R and C cp / R. */
typedef struct kf_caloric {
  kf_lane h_R, cp_R;
} kf_caloric;

/* `fit` is kept between calls with the same C. */
KF_INLINE kf_caloric kf_caloric_at(const kf_tables *m, const kf_stored *C,
                                   KF_IN(kf_lane) T, kf_mixed_fit *fit) {
  if (m->refit.order || m->range_count) {
    const kf_thermo sum = kf_summed_thermo(m, T, C);
    const kf_caloric summed = {T * sum.h_RT, sum.cp_R};
    return summed;
  }
  if (kf_any(kf_not(kf_less(fit->T_from, T)) | kf_less(fit->T_to, T)))
    kf_mix_fits(m, C, T, fit);
  const kf_lane *a = fit->a;
  const kf_lane T2 = T * T;
  const kf_lane mean_cp_R = a[0] + KF_C(0.5) * a[1] * T +
                            T2 * (KF_C(1.0 / 3) * a[2] + KF_C(0.25) * a[3] * T +
                                  KF_C(0.2) * a[4] * T2);
  const kf_caloric mixed = {a[5] + T * mean_cp_R,
                            a[0] + a[1] * T +
                                T2 * (a[2] + a[3] * T + a[4] * T2)};
  return mixed;
}

/* Temperatures that are too low and too high. An end is `crossed` if its energy
 * is known to lie on that side of the target. */
typedef struct kf_bracket {
  kf_lane low, high;
  kf_mask crossed_low, crossed_high;
} kf_bracket;

/* Far outside its range a polynomial's heat capacity turns negative, so the
 * energy no longer rises with T. That counts as too far from 300 K. */
KF_INLINE void kf_narrow_bracket(kf_bracket *b, KF_IN(kf_lane) T,
                                 kf_mask rising, KF_IN(kf_lane) shortfall) {
  const kf_mask falls_short = kf_positive(shortfall);
  const kf_mask too_low = (rising & falls_short) |
                          (kf_not(rising) & kf_less(T, kf_splat(KF_C(300))));
  const kf_mask too_high = kf_not(too_low);
  b->low = kf_select(too_low, T, b->low);
  b->high = kf_select(too_low, b->high, T);
  b->crossed_low = (too_low & falls_short) | (too_high & b->crossed_low);
  b->crossed_high =
      (too_high & kf_positive(-shortfall)) | (too_low & b->crossed_high);
}

/* The energy can jump over the target, at a midpoint between thermo ranges. */
KF_INLINE kf_mask kf_brackets_a_jump(const kf_bracket *b, KF_IN(kf_lane) T) {
  return b->crossed_low & b->crossed_high &
         kf_less(b->high - b->low, 45 * KF_EPSILON * T);
}

/* Doubling at most keeps the search near the polynomials' own range. */
KF_INLINE kf_lane kf_next_trial(const kf_bracket *b, KF_IN(kf_lane) T,
                                KF_IN(kf_lane) newton, bool bisect) {
  const kf_lane middle = KF_C(0.5) * (b->low + b->high);
  const kf_mask inside = kf_less(b->low, newton) & kf_less(newton, b->high);
  return kf_min(KF_C(2) * T,
                bisect ? middle : kf_select(inside, newton, middle));
}

/* Solves sum(C h / R) - flow_work T = target, by Newton's method inside a
 * shrinking bracket. flow_work is 0 for an enthalpy, and sum(C) for an internal
 * energy. Returns the lanes that have no solution, which keep their guess. */
KF_INLINE kf_mask kf_search_for_T(const kf_tables *m, const kf_stored *C,
                                  KF_IN(kf_lane) flow_work,
                                  KF_IN(kf_lane) target, kf_mixed_fit *fit,
                                  kf_lane *guess) {
  const kf_lane one = kf_splat(KF_C(1));
  kf_bracket bracket = {one, kf_splat(KF_C(1e5)), kf_no_lanes(), kf_no_lanes()};
  kf_mask unsolved = kf_not(kf_no_lanes());
  /* Start where the polynomials can be trusted, whatever the guess. */
  kf_lane T = kf_min(kf_max(*guess, kf_splat(KF_C(300))), kf_splat(KF_C(3500)));
  for (int iteration = 0; iteration < 200; iteration++) {
    const kf_caloric sum = kf_caloric_at(m, C, T, fit);
    const kf_lane shortfall = target - (sum.h_R - flow_work * T);
    const kf_lane capacity = sum.cp_R - flow_work;
    const kf_mask rising = kf_positive(capacity);
    const kf_lane newton =
        kf_select(rising, T + shortfall / kf_select(rising, capacity, one),
                  kf_splat(KF_C(0)));

    /* Convergence is quadratic, so this last correction reaches round-off. */
    const kf_mask converged = kf_less(kf_abs(newton - T), KF_NEGLIGIBLE * T);
    const kf_mask ends =
        unsolved & (converged | kf_brackets_a_jump(&bracket, T));
    *guess = kf_select(ends, kf_select(converged, newton, bracket.low), *guess);
    unsolved &= kf_not(ends);
    if (!kf_any(unsolved))
      break;
    kf_narrow_bracket(&bracket, T, rising, shortfall);
    T = kf_select(unsolved,
                  kf_next_trial(&bracket, T, newton, iteration % 8 == 7), T);
  }
  return unsolved;
}
