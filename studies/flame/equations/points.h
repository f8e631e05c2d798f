/* What a flame's equations take from each point alone: its properties, its
 * reactions, and its rate of change in pseudo-time. */
#pragma once

#include "studies/flame/equations/workspace.h"

typedef struct point {
  kf_lane T, W, M, density;
  kf_lane volume, mass; /* per unit area */
  kf_work kinetics;
  ptrdiff_t j; /* of the first lane */
} point;

KF_INLINE void keep_thermo(const workspace *w, const point *p) {
  const kf_flame_equations *e = w->e;
  kf_lane enthalpy = kf_splat(0);
  kf_lane cp = enthalpy;
  for (int k = 0; k < w->n; k++) {
    const double R = KF_R * KF_PER_MEGAJOULE * e->per_kg[k];
    const kf_lane h_k = (p->kinetics.u_RT[k] + 1) * p->T * R +
                        e->problem->extra_enthalpies[k] * KF_PER_MEGAJOULE;
    const kf_lane cp_k = (p->kinetics.cv_R[k] + 1) * R;
    kf_store(e->species_enthalpies + k * w->pitch + p->j, h_k);
    kf_store(e->species_cp + k * w->pitch + p->j, cp_k);
    enthalpy += w->Y[k] * h_k;
    cp += w->Y[k] * cp_k;
  }
  kf_store(e->enthalpy + p->j, enthalpy);
  kf_store(e->cp + p->j, cp);
  kf_store(e->molar_mass + p->j, p->W);
  kf_store(e->density + p->j, p->density);
  kf_store(e->heat_release + p->j, kf_heat_release(&p->kinetics, p->T, w->n));
}

static point evaluate_point(workspace *w, ptrdiff_t j, bool derivatives) {
  const kf_flame_equations *e = w->e;
  point p = {.j = j, .T = kf_load(e->u + w->T_at + j)};
  for (int k = 0; k < w->n; k++)
    w->Y[k] = kf_load(e->u + k * w->pitch + j);
  p.W = find_state(w, p.T);
  p.M = e->problem->P / (KF_R * p.T);
  p.density = p.M * p.W;
  p.volume = kf_load(e->volume + j);
  p.mass = p.density * p.volume;
  p.kinetics = kf_work_in(w->m, w->call.work);
  w->trace = KF_TRACE_FRACTION * p.M;
  w->call.trace = &w->trace;
  (derivatives ? e->operations->linearise
               : e->operations->source)(&w->call, w->y, w->scratch);
  keep_thermo(w, &p);
  return p;
}

/* The energy equation is that of the enthalpy, so it has no source. */
static void start_residual(const workspace *w, const point *p) {
  const kf_flame_equations *e = w->e;
  const kf_lane volume = e->reacting * p->volume;
  for (int i = 0; i < e->matrix.size; i++)
    kf_store(e->residual + i * w->pitch + p->j,
             i < w->n ? -volume * w->m->molar_masses[i] * p->kinetics.wdot[i]
                      : kf_splat(0));
}

static void add_rates_of_change(const workspace *w, const point *p) {
  const kf_flame_equations *e = w->e;
  const ptrdiff_t T_at = w->T_at + p->j;
  kf_lane dhdt = kf_load(e->cp + p->j) * kf_load(e->dudt + T_at);
  for (ptrdiff_t at = p->j; at < T_at; at += w->pitch) {
    const kf_lane dYdt = kf_load(e->dudt + at);
    kf_add_to(e->residual + at, p->mass * dYdt);
    dhdt += kf_load(e->species_enthalpies + at) * dYdt;
  }
  kf_add_to(e->residual + T_at, p->mass * dhdt);
}

/* The kernels differentiate in C, at fixed T and M. Here the pressure is fixed,
 * so every C also follows the density, through T and the mean molar mass. */
KF_INLINE void differentiate_production(const workspace *w, const point *p,
                                        int k) {
  const kf_flame_equations *e = w->e;
  const kf_flame_matrix *J = &e->matrix;
  const kf_pattern pattern = w->m->jacobian;
  const kf_work *r = &p->kinetics;
  const kf_stored *C = w->y + 1;
  const ptrdiff_t at = k * w->pitch + p->j;
  const kf_lane scale = -e->reacting * p->volume * w->m->molar_masses[k];
  const kf_lane per_Y = scale * p->density;
  kf_lane by_log_density = kf_splat(0);
  kf_lane turnover = kf_abs(r->wdot[k]);
  for (int i = pattern.starts[k]; i < pattern.starts[k + 1]; i++) {
    const int l = pattern.columns[i];
    kf_store(J->chemistry + i * w->pitch + p->j,
             per_Y * e->per_kg[l] * r->dwdot_dC[i]);
    by_log_density += r->dwdot_dC[i] * C[l];
    if (l == k)
      turnover = kf_max(turnover, kf_abs(r->dwdot_dC[i] * C[l]));
  }
  kf_store(e->turnover + at, turnover);
  kf_store(J->centre.columns[KF_BY_MOLAR_MASS] + at,
           -scale * by_log_density * p->W);
  kf_store(J->centre.columns[KF_BY_T] + at,
           scale * (r->dwdot_dT[k] -
                    (by_log_density + r->dwdot_dM[k] * p->M) / p->T));
}

static void start_jacobian(const workspace *w, const point *p) {
  const kf_flame_equations *e = w->e;
  for (int k = 0; k < w->n; k++) {
    const ptrdiff_t at = k * w->pitch + p->j;
    differentiate_production(w, p, k);
    kf_store(e->matrix.mass + at, p->mass);
    kf_store(e->matrix.energy_mass + at,
             p->mass * kf_load(e->species_enthalpies + at));
  }
  kf_store(e->matrix.mass + w->T_at + p->j, p->mass * kf_load(e->cp + p->j));
}
