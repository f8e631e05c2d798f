/* The source term of a reactor's base, for y = (T, C_1 ... C_n). */
#pragma once

#include "kernels/rates/dispatch.h"
#include "kernels/rates/pressure_derivatives.h"
#include "kernels/reactor/base.h"
#include "kernels/thermo/thermo.h"

/* Marks a function that is not inlined, in builds that have vectors and more
 * than a few species. */
#if KF_HAS(FEW_SPECIES)
#define KF_APART KF_INLINE
#endif
#if KF_HAS(VECTORS)
#if defined(__GNUC__) && !defined(KF_APART)
#define KF_APART KF_KERNEL __attribute__((noinline))
#endif
#endif
#ifndef KF_APART
#define KF_APART KF_INLINE
#endif

KF_INLINE void kf_keep_species(const kf_work *w, const kf_gas *gas, int i,
                               KF_IN(kf_lane) C, KF_IN(kf_thermo) t,
                               KF_IN(kf_lane) log_volume) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane log_e = kf_log_e(t, log_volume);
  w->C[i] = C;
  w->floors[i] =
      kf_select(kf_less(C, zero), zero, kf_splat((kf_real)-INFINITY));
  w->u_RT[i] = t.h_RT - KF_C(1);
  w->cv_R[i] = t.cp_R - KF_C(1);
  w->log_e[i] = log_e;
  w->e[i] = kf_select(gas->extreme, zero, log_e);
}

/* A gas whose concentrations have yet to be summed. */
KF_INLINE kf_gas kf_gas_at(const kf_tables *m, const kf_powers *powers) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_mask extreme = kf_less(powers->T, kf_splat((kf_real)m->T_least)) |
                          kf_less(kf_splat((kf_real)m->T_most), powers->T);
  const kf_gas gas = {powers->T, powers->log_T, powers->inverse_T, zero, zero,
                      extreme,   NULL};
  return gas;
}

/* Fills the per-species thermo, leaving exponents in e. With `derivatives`,
 * returns the sum of C d(cp / R)/dT. */
KF_INLINE kf_lane kf_thermo_pass(const kf_tables *m, const kf_work *w,
                                 const kf_stored *y, kf_gas *gas,
                                 bool derivatives) {
  kf_chebyshev series;
  const kf_powers powers = kf_thermo_at(m, y[0], &series);
  const kf_lane log_volume = kf_log_volume(m, powers.log_T);
  const kf_lane zero = kf_splat(KF_C(0));
  kf_gas evaluated = kf_gas_at(m, &powers);
#if KF_HAS(VECTORS)
#if KF_TURNS > 1
  /* The usual case for one cell is vectorised across its species. */
  if (!derivatives && !evaluated.extreme && m->thermo_columns) {
    const int n = m->species_count;
    const kf_real *columns = m->thermo_columns;
    evaluated.M = kf_sum_along(y + 1, n);
    KF_FOR_EACH(i, n,
                kf_keep_species(w, &evaluated, i, y[1 + i],
                                kf_nasa7_in_columns(columns, n, i, &powers),
                                log_volume));
    *gas = evaluated;
    return zero;
  }
#endif
#endif
  kf_lane capacity_derivative = zero;
  for (int i = 0; i < m->species_count; i++) {
    const kf_thermo t = kf_species_thermo(m, i, &powers, &series);
    const kf_lane C = y[1 + i];
    kf_keep_species(w, &evaluated, i, C, t, log_volume);
    evaluated.M += C;
    if (derivatives)
      capacity_derivative += C * t.dcp_R_dT;
  }
  *gas = evaluated;
  return capacity_derivative;
}

/* One pass serves both e and the rate coefficients that follow it. */
KF_INLINE void kf_finish_exponentials(const kf_tables *m, const kf_work *w,
                                      const kf_gas *gas) {
  kf_exp_all(w->e, m->species_count + m->exponent_count);
  const kf_lane unless_extreme = kf_ones(kf_not(gas->extreme));
  KF_FOR_EACH(i, m->species_count, w->inverse_e[i] = unless_extreme / w->e[i]);
}

/* Everything that the reactions read. Returns as kf_thermo_pass does. */
KF_INLINE kf_lane kf_prepare(const kf_tables *m, const kf_work *w,
                             const kf_stored *y, kf_gas *gas,
                             bool derivatives) {
  const kf_lane capacity_derivative = kf_thermo_pass(m, w, y, gas, derivatives);
  kf_exponents(m, w, gas, derivatives);
  if (KF_FOLDED)
    kf_fold_exponents(m, w, gas);
  else
    kf_finish_exponentials(m, w, gas);
  kf_third_bodies(m, w, gas);
  kf_dependent_rates(m, w, gas, derivatives);
  return capacity_derivative;
}

/* 1 if the energy equation is in enthalpy, since h = u + RT and cp = cv + R,
 * and 0 if it is in internal energy. */
KF_INLINE kf_real kf_flow_work(kf_base base) {
  return base.unknown ? (kf_real)NAN : base.in_enthalpy ? KF_C(1) : KF_C(0);
}

/* A reactor's totals, as in kf_point. */
typedef struct kf_totals {
  kf_lane f, moles, expansion, inverse_capacity;
} kf_totals;

/* Adds the species from i on to the three sums that kf_close_balance takes. */
KF_INLINE void kf_add_to_balance(const kf_work *w, kf_real flow_work, int i,
                                 int n, kf_turns *absorbed, kf_turns *capacity,
                                 kf_turns *moles) {
  const kf_turns wdot = kf_turns_at(w->wdot, i, n);
  *absorbed += (kf_turns_at(w->u_RT, i, n) + flow_work) * wdot;
  *capacity +=
      (kf_turns_at(w->cv_R, i, n) + flow_work) * kf_turns_at(w->C, i, n);
  *moles += wdot;
}

KF_INLINE kf_totals kf_close_balance(const kf_tables *m, const kf_work *w,
                                     const kf_gas *gas, const kf_call *call,
                                     KF_IN(kf_lane) heating,
                                     KF_IN(kf_lane) absorbed,
                                     KF_IN(kf_lane) capacity,
                                     KF_IN(kf_lane) moles, kf_stored *dydt) {
  const kf_lane zero = kf_splat(KF_C(0));
  kf_totals p = {zero, moles, zero, zero};
  if (!call->base.isothermal) {
    /* Extrapolated thermo can give a negative heat capacity. dT/dt is then made
     * infinite, so that no solver accepts the state. */
    p.inverse_capacity =
        KF_C(1) / kf_select(kf_less(capacity, zero), zero, capacity);
    p.f = (heating * (KF_C(1) / KF_R) - gas->T * absorbed) * p.inverse_capacity;
  }
  if (call->base.expands)
    p.expansion = p.moles / gas->M + p.f * gas->inverse_T;
  else if (call->dilution)
    p.expansion = *(const kf_lane *)call->dilution;
  dydt[0] = p.f;
  KF_FOR_EACH(i, m->species_count,
              dydt[1 + i] = w->wdot[i] - p.expansion * w->C[i]);
  return p;
}

/* Turns production rates into dy/dt. */
KF_INLINE kf_totals kf_balance(const kf_tables *m, const kf_work *w,
                               const kf_gas *gas, const kf_call *call,
                               KF_IN(kf_lane) heating, kf_stored *dydt) {
  const kf_real flow_work = kf_flow_work(call->base);
  const int n = m->species_count;
  kf_turns absorbed = kf_zero_turns();
  kf_turns capacity = kf_zero_turns();
  kf_turns moles = kf_zero_turns();
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < n; i += KF_TURNS)
    kf_add_to_balance(w, flow_work, i, n, &absorbed, &capacity, &moles);
  return kf_close_balance(m, w, gas, call, heating, kf_total(absorbed),
                          kf_total(capacity), kf_total(moles), dydt);
}

/* Keeps what the Jacobian needs from arrays that the next source overwrites. */
KF_INLINE void kf_keep_point(const kf_tables *m, const kf_work *w,
                             const kf_gas *gas, kf_base base,
                             KF_IN(kf_totals) totals,
                             KF_IN(kf_lane) capacity_derivative) {
  const int n = m->species_count;
  KF_SHARED_FOR (i, 0, n) {
    w->point_C[i] = w->C[i];
    w->point_E[i] = (w->u_RT[i] + kf_flow_work(base)) * gas->T;
    w->point_c[i] = w->cv_R[i] + kf_flow_work(base);
  };
  kf_point *p = w->point;
  p->T = gas->T;
  p->M = gas->M;
  p->f = totals.f;
  p->moles = totals.moles;
  p->expansion = totals.expansion;
  p->inverse_capacity = totals.inverse_capacity;
  p->energy = kf_dot(w->point_E, w->C, n);
  p->heating_derivative =
      kf_dot(w->point_c, w->wdot, n) + totals.f * capacity_derivative;
}

/* Inlined into a larger function, the loops over families would run short of
 * registers. */
KF_APART void kf_react_without_derivatives(const void *tables, kf_stored *block,
                                           const kf_gas *gas) {
  const kf_tables *m = kf_tables_of(tables);
  const kf_work w = kf_work_in(m, block);
  kf_react_classes(m, &w, gas, false);
}

/* dy/dt and, with `derivatives`, the parts of its Jacobian. */
KF_INLINE void kf_evaluate(const kf_call *call, const kf_stored *y,
                           kf_stored *dydt, bool derivatives) {
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_stored *supply = (const kf_stored *)call->supply;
  const int n = m->species_count;
  kf_stored *block = (kf_stored *)call->work;
  const kf_work w = kf_work_in(m, block);
  kf_gas gas;
  const kf_lane capacity_derivative = kf_prepare(m, &w, y, &gas, derivatives);
  if (call->trace)
    gas.trace = *(const kf_lane *)call->trace;
  gas.multipliers = (const kf_real *)call->multipliers;

  for (int i = 0; i < n; i++)
    w.wdot[i] = supply ? supply[1 + i] : kf_splat(KF_C(0));
  if (derivatives) {
    kf_clear(w.dwdot_dC, m->jacobian.starts[n]);
    kf_clear(w.dwdot_dT, n);
    kf_clear(w.dwdot_dM, n);
  }
  if (!gas.multipliers && derivatives)
    kf_react_classes(m, &w, &gas, true);
  else if (!gas.multipliers)
    kf_react_without_derivatives(m, block, &gas);
  kf_react_remainder(m, block, &gas, derivatives);
  if (derivatives)
    kf_add_pressure_derivatives(m, block);

  const kf_lane heating = supply ? supply[0] : kf_splat(KF_C(0));
  const kf_totals totals = kf_balance(m, &w, &gas, call, heating, dydt);
  if (derivatives)
    kf_keep_point(m, &w, &gas, call->base, totals, capacity_derivative);
}

KF_KERNEL void kf_source(void *call, const void *y, void *dydt) {
  kf_evaluate((const kf_call *)call, (const kf_stored *)y, (kf_stored *)dydt,
              false);
}

KF_KERNEL void kf_linearise(void *call, const void *y, void *dydt) {
  kf_evaluate((const kf_call *)call, (const kf_stored *)y, (kf_stored *)dydt,
              true);
}

/* An integrator lets a constant pressure drift by its tolerance. Scaling the
 * concentrations restores it and keeps the composition. */
KF_KERNEL void kf_project(void *reactor, const void *earlier, void *later) {
  const kf_call *call = (const kf_call *)reactor;
  if (!call->base.expands)
    return;
  const int n = kf_tables_of(call->tables)->species_count;
  const kf_stored *before = (const kf_stored *)earlier;
  kf_stored *y = (kf_stored *)later;
  const kf_lane scale =
      before[0] * kf_sum(before + 1, n) / (y[0] * kf_sum(y + 1, n));
  KF_SHARED_FOR (i, 1, n + 1) {
    y[i] *= scale;
  };
}

KF_KERNEL size_t kf_work_size(const void *tables) {
  return kf_lay_out(kf_tables_of(tables), NULL, true).size * KF_WIDTH;
}
