/* The source term and its derivatives, on a block of threads. It calls the rate
 * laws of kernels/rates/ for one species or reaction at a time. */
#pragma once

#include "adapters/gpu/block/sums.hpp"
#include "kernels/reactor/jacobian.h"

struct kf_shared_reactor {
  kf_launch launch;
  kf_gas gas;
  kf_work work;

  /* The same, but with a place for each reaction's own rate and derivatives,
   * where `work` has the totals. */
  kf_work by_reaction;

  double *inverse; /* a copy of the workers' tiles */
  double determinant_sign;
};

static_assert(KF_REACTOR_AT + sizeof(kf_shared_reactor) <= KF_LEADER_AT,
              "it fits");
#define kf_reactor_state kf_shared_part<kf_shared_reactor>(KF_REACTOR_AT)

/* A copy in registers, whose arrays are known to be in shared memory. */
KF_INLINE kf_work kf_held_work(const kf_work &shared) {
  kf_work w = shared;
  w.C = kf_in_shared(w.C);
  w.floors = kf_in_shared(w.floors);
  w.wdot = kf_in_shared(w.wdot);
  w.u_RT = kf_in_shared(w.u_RT);
  w.cv_R = kf_in_shared(w.cv_R);
  w.log_e = kf_in_shared(w.log_e);
  w.e = kf_in_shared(w.e);
  w.inverse_e = kf_in_shared(w.inverse_e);
  w.k = kf_in_shared(w.k);
  w.dlnk_dT = kf_in_shared(w.dlnk_dT);
  w.imbalance = kf_in_shared(w.imbalance);
  w.third_bodies = kf_in_shared(w.third_bodies);
  w.falloff_logs = kf_in_shared(w.falloff_logs);
  w.broadening = kf_in_shared(w.broadening);
  w.dk_dM = kf_in_shared(w.dk_dM);
  w.dk_dcolliders = kf_in_shared(w.dk_dcolliders);
  return w;
}

/* The sets of rates that are summed, whose carries start the exchange. */
enum { KF_SUMMED_SETS = 4 };

/* Leaves each species' d(cp / R)/dT in `scratch`. */
KF_INLINE void kf_own_thermo(const kf_tables *m, const kf_work *w,
                             const double *y, int worker) {
  kf_chebyshev series;
  const kf_powers powers = kf_thermo_at(m, y[0], &series);
  const kf_gas gas = kf_gas_at(m, &powers);
  KF_OWN_TURNS (i, worker, 0, m->species_count) {
    const kf_thermo t = kf_species_thermo(m, i, &powers, &series);
    kf_keep_species(w, &gas, i, y[1 + i], t, kf_log_volume(m, powers.log_T));
    const double e = kf_exp(w->e[i]);
    w->scratch[i] = t.dcp_R_dT;
    w->e[i] = e;
    w->inverse_e[i] = 1 / e;
  }
}

/* The last workers take the third bodies, since they have fewer exponentials.
 */
KF_INLINE void kf_own_coefficients(const kf_tables *m, const kf_work *w,
                                   const kf_gas *gas, int worker,
                                   bool derivatives) {
  const kf_exponent_columns x = m->exponents;
  const kf_gas fixed = *gas;
  KF_OWN_TURNS (i, worker, 0, m->exponent_count) {
    kf_keep_exponent(x, w, &fixed, i, derivatives);
    w->k[i] = kf_exp(w->k[i] + (x.a ? x.a[i] : 0));
  }
  KF_OWN_TURNS (i, kf_board.workers - 1 - worker, 0, m->third_body_count)
    kf_keep_third_body(m, w, &fixed, i);
}

/* A warp takes its threads' laws one after another. So Troe's, which is the
 * usual costly one, starts at the first worker, and the cheaper laws before it
 * go to the last. */
KF_INLINE void kf_own_dependents(const kf_tables *m, const kf_work *w,
                                 const kf_gas *gas, int worker,
                                 bool derivatives) {
  const int workers = kf_board.workers;
  int first = worker + m->law_starts[KF_TROE];
  while (first >= workers)
    first -= workers;
  KF_OWN_TURNS (d, first, 0, m->dependent_count) {
    int starts[KF_DEPENDENT_LAWS + 1];
    KF_UNROLL
    for (int law = 0; law <= KF_DEPENDENT_LAWS; law++)
      starts[law] = d + (m->law_starts[law] > d);
    kf_rates_of_laws(m, w, gas, starts, derivatives);
  }
}

/* Padding gives every plain reaction one shape, so that a warp's threads all
 * take the same path. */
template <bool derivatives>
KF_INLINE void kf_react_padded(const kf_tables *m, const kf_work *w,
                               const kf_gas *gas, const kf_offset *padded,
                               int index) {
  kf_offset species[KF_PADDED_SIDES];
  padded = (const kf_offset *)__builtin_assume_aligned(padded, 8);
  KF_UNROLL
  for (int i = 0; i < KF_PADDED_SIDES; i++)
    species[i] = padded[KF_PADDED_SIDES * index + i];
  const kf_offset *products = species + KF_MOST_MOLECULES;
  const kf_sides sides = {{species, NULL, 0, KF_MOST_MOLECULES, true, NULL},
                          {products, NULL, 0, KF_MOST_MOLECULES, true, NULL}};
  const kf_shape shape =
      kf_plain_shape(KF_MOST_MOLECULES, KF_MOST_MOLECULES, *products >= 0);
  kf_react(m, w, gas, index, shape, sides, KF_BY_CLASS, derivatives);
}

/* A plain reaction's columns follow its padding. They also serve as its room
 * for the derivatives of mass action. */
KF_KERNEL void kf_react_unpadded(const kf_tables *m, const kf_gas *gas,
                                 int index, bool derivatives) {
  kf_work w = kf_reactor_state.by_reaction;
  if (index < m->plain_count)
    w.dwdot_dC += KF_MOST_MOLECULES - m->shapes[index].reactants;
  w.term_derivatives = w.dwdot_dC + m->reactions[index].entry;
  kf_react_any(m, &w, gas, index, KF_IN_FULL, derivatives);
}

template <bool derivatives>
KF_INLINE void kf_own_reactions(const kf_tables *m, const kf_gas *gas,
                                int worker) {
  const kf_offset *padded =
      kf_in_global(kf_reactor_state.launch.sharing.padded_sides);
  const kf_work w = kf_held_work(kf_reactor_state.by_reaction);
  const kf_gas fixed = *gas;
  kf_tables held = *m;
  held.reactions = kf_in_global(held.reactions);
  const int plain = gas->extreme ? 0 : m->plain_count;
  KF_OWN_TURNS (i, worker, 0, plain)
    kf_react_padded<derivatives>(&held, &w, &fixed, padded, i);
  KF_OWN_TURNS (i, worker, plain, m->reaction_count)
    kf_react_unpadded(m, gas, i, derivatives);
}

/* With three barriers. */
KF_KERNEL void kf_prepare_on_worker(const double *y, int worker,
                                    bool derivatives) {
  const kf_tables *m = &kf_reactor_state.launch.tables;
  const kf_work held = kf_held_work(kf_reactor_state.work);
  const kf_work *w = &held;
  kf_own_thermo(m, w, kf_in_shared(y), worker);
  kf_barrier_of_block();
  kf_own_coefficients(m, w, &kf_reactor_state.gas, worker, derivatives);
  kf_barrier_of_block();
  kf_own_dependents(m, w, &kf_reactor_state.gas, worker, derivatives);
  kf_barrier_of_block();
}

/* With two barriers. */
KF_KERNEL void kf_find_rates_on_worker(int worker) {
  const kf_shared_reactor &r = kf_reactor_state;
  kf_own_reactions<false>(&r.launch.tables, &r.gas, worker);
  kf_barrier_of_block();
  const kf_summands<1> rates = {{kf_in_shared(r.by_reaction.wdot)},
                                {kf_in_shared(r.work.wdot)}};
  kf_sum_run(r.launch.sharing.by_species, rates, worker, kf_exchange());
  kf_barrier_of_block();
  kf_add_carries(r.launch.sharing.by_species, rates, worker, kf_exchange());
}

/* With three barriers. */
KF_KERNEL void kf_find_derivatives_on_worker(int worker) {
  const kf_shared_reactor &r = kf_reactor_state;
  const kf_tables *m = &r.launch.tables;
  const kf_sharing &s = r.launch.sharing;
  kf_own_reactions<true>(m, &r.gas, worker);
  kf_barrier_of_block();
  KF_OWN_TURNS (d, worker, 0, m->dependent_count)
    kf_add_derivatives_of(m, &r.by_reaction, d,
                          m->shapes[m->dependents[d].reaction]);
  kf_barrier_of_block();
  const kf_summands<3> rates = {
      {kf_in_shared(r.by_reaction.wdot), kf_in_global(r.by_reaction.dwdot_dT),
       kf_in_global(r.by_reaction.dwdot_dM)},
      {kf_in_shared(r.work.wdot), kf_in_shared(r.work.dwdot_dT),
       kf_in_shared(r.work.dwdot_dM)}};
  const kf_summands<1> columns = {{kf_in_global(r.by_reaction.dwdot_dC)},
                                  {kf_in_global(r.work.dwdot_dC)}};
  double *carries = kf_exchange();
  kf_sum_run(s.by_entry, columns, worker, carries);
  kf_sum_run(s.by_species, rates, worker, carries + s.workers);
  kf_barrier_of_block();
  kf_add_carries(s.by_entry, columns, worker, carries);
  kf_add_carries(s.by_species, rates, worker, carries + s.workers);
}

/* The leader does this while the workers find the thermo. */
KF_INLINE void kf_describe_gas(const kf_call *call, const double *y) {
  const kf_tables *m = &kf_reactor_state.launch.tables;
  const kf_powers powers = kf_powers_of(y[0]);
  kf_gas gas = kf_gas_at(m, &powers);
  KF_UNROLL_BY_FOUR
  for (int i = 0; i < m->species_count; i++)
    gas.M += kf_in_shared(y)[1 + i];
  gas.trace = *(const double *)call->trace;
  kf_reactor_state.gas = gas;
  kf_reactor_state.by_reaction.wdot[-1] = 0; /* other jobs use that place too */
}

KF_KERNEL kf_totals kf_balance_on_block(const kf_call *call, double *dydt) {
  const kf_tables *m = &kf_reactor_state.launch.tables;
  const double *supply = (const double *)call->supply;
  const double flow_work = kf_flow_work(call->base);
  const int n = m->species_count;
  double sums[3] = {};
  kf_fold<__COUNTER__, double, KF_SUM, KF_SUM, KF_SUM>{
      {0, n}, {sums, sums + 1, sums + 2}}
      << [=](int i, double &absorbed, double &capacity, double &moles) {
           const kf_work *w = &kf_reactor_state.work;
           if (supply)
             w->wdot[i] += supply[1 + i];
           kf_add_to_balance(w, flow_work, i, n, &absorbed, &capacity, &moles);
         };
  return kf_close_balance(m, &kf_reactor_state.work, &kf_reactor_state.gas,
                          call, supply ? *supply : 0, sums[0], sums[1], sums[2],
                          dydt);
}

KF_KERNEL void kf_shared_source(const kf_call *call, const double *y,
                                double *dydt) {
  kf_start_job(KF_SOURCE_JOB, y);
  kf_describe_gas(call, y);
  kf_pass_barriers(3 + 2 + 1);
  kf_balance_on_block(call, dydt);
}

KF_KERNEL void kf_shared_linearise(const kf_call *call, const double *y,
                                   double *dydt) {
  const kf_tables *m = &kf_reactor_state.launch.tables;
  const kf_work *w = &kf_reactor_state.work;
  kf_start_job(KF_LINEARISE_JOB, y);
  kf_describe_gas(call, y);
  kf_pass_barriers(3 + 3 + 1);
  const kf_totals totals = kf_balance_on_block(call, dydt);
  kf_keep_point(m, w, &kf_reactor_state.gas, call->base, totals,
                kf_dot(w->C, w->scratch, m->species_count));
}

KF_INLINE void kf_shared_project(kf_call *call, const double *before,
                                 double *y) {
  kf_project(call, before, y);
}
