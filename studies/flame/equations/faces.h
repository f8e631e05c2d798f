/* The fluxes through a flame's faces.
 *
 * A species is carried by the flow and by its own drift, and diffuses. The
 * first part takes the mean of a face's two points, which is of second order.
 * That would undershoot in a cell wider than the diffusion length, so each
 * diffusion coefficient is raised as in Scharfetter and Gummel's scheme. The
 * flux is then exact where nothing reacts, and upwind in a very wide cell. */
#pragma once

#include "studies/flame/equations/workspace.h"

/* A conductance c is a diffusivity times the density, over the spacing. With
 * Pe = |m| / c, the fitted one is |m| / 2 + c Pe / (exp(Pe) - 1). */
typedef struct fitted {
  kf_lane value;
  kf_lane beyond_upwind; /* its second term */
  kf_lane by_mass_flux, by_log_conductance;
} fitted;

/* Five terms of exp's series keep the scheme's order and its signs. */
KF_INLINE fitted fit(kf_lane mass_flux, kf_lane conductance) {
  const kf_lane Pe = kf_abs(mass_flux) / conductance;
  const kf_lane share =
      1 /
      (1 + Pe * (1. / 2 + Pe * (1. / 6 + Pe * (1. / 24 + Pe * (1. / 120)))));
  const kf_lane decline =
      (1. / 2 + Pe * (1. / 3 + Pe * (1. / 8 + Pe * (1. / 30)))) * share * share;
  fitted f;
  f.beyond_upwind = conductance * share;
  f.value = 0.5 * kf_abs(mass_flux) + f.beyond_upwind;
  f.by_mass_flux =
      kf_select(kf_positive(mass_flux), 0.5 - decline, decline - 0.5);
  f.by_log_conductance = conductance * (share + Pe * decline);
  return f;
}

typedef struct face {
  ptrdiff_t j; /* of the first lane, and of the point to its left */
  kf_lane m, T, cp;
  kf_lane inverse_spacing;
  kf_lane W_rise;     /* the mean molar mass's, relative to its mean */
  kf_lane correction; /* the drift that makes the diffusion fluxes sum to 0 */
  kf_lane heat_conductance;
  kf_lane viscosity, conductivity;
  kf_lane per_kelvin; /* d ln(conductance) / dT, at either point */
  fitted heat, momentum;
} face;

KF_INLINE kf_lane mean_at(const double *row) {
  return 0.5 * (kf_load(row) + kf_load(row + 1));
}

KF_INLINE kf_lane rise_at(const double *row) {
  return kf_load(row + 1) - kf_load(row);
}

KF_INLINE ptrdiff_t flow_at(const workspace *w, int unknown) {
  return w->T_at + unknown * w->pitch;
}

/* The rise that drives diffusion is that of X_k, in the units of Y_k. */
KF_INLINE kf_lane drive_of(const workspace *w, const face *f, int k) {
  return rise_at(w->e->u + k * w->pitch + f->j) + w->Y[k] * f->W_rise;
}

/* 1 / Y, but smoothly 0 for a species that is as rare as a flux's round-off. */
KF_INLINE kf_lane per_mass_fraction(kf_lane Y) { return Y / (Y * Y + 1e-18); }

/* The Stefan-Maxwell flux differs from the mixture-averaged one by the drag of
 * the other species, which is a drift. */
static void add_drag(const workspace *w, const face *f) {
  const kf_lane W = mean_at(w->e->molar_mass + f->j);
  kf_stored *gradient = w->scratch; /* of X */
  for (int k = 0; k < w->n; k++)
    gradient[k] = drive_of(w, f, k) * W * w->e->per_kg[k] * f->inverse_spacing;
  kf_stefan_maxwell_fluxes(&w->call, w->multicomponent, gradient, w->flux);
  for (int k = 0; k < w->n; k++)
    w->drift[k] += (w->flux[k] + w->conductance[k] * drive_of(w, f, k)) *
                   per_mass_fraction(w->Y[k]);
}

/* Soret diffusion has the multicomponent coefficients with either model. */
static void add_detailed_transport(const workspace *w, face *f) {
  const kf_flame_problem *p = w->e->problem;
  kf_stored *thermal_diffusion = w->scratch;
  kf_lane conductivity;
  kf_multicomponent_prepare(&w->call, w->y, w->multicomponent);
  if (p->multicomponent)
    add_drag(w, f);
  kf_thermal_transport(&w->call, w->multicomponent, &conductivity,
                       thermal_diffusion);
  if (p->multicomponent)
    f->conductivity = conductivity;
  for (int k = 0; p->soret && k < w->n; k++) {
    w->soret[k] = -thermal_diffusion[k] * per_mass_fraction(w->Y[k]) *
                  f->inverse_spacing / f->T;
    w->drift[k] += w->soret[k] * rise_at(w->e->u + w->T_at + f->j);
  }
}

/* Finds the transport coefficients, and each species' conductance and drift. */
static face start_face(const workspace *w, ptrdiff_t j) {
  const kf_flame_equations *e = w->e;
  face f = {.j = j,
            .m = kf_load(e->u + flow_at(w, KF_MASS_FLUX) + j),
            .T = mean_at(e->u + w->T_at + j),
            .cp = mean_at(e->cp + j),
            .inverse_spacing = kf_load(e->inverse_spacing + j),
            .W_rise = rise_at(e->molar_mass + j) / mean_at(e->molar_mass + j)};
  for (int k = 0; k < w->n; k++)
    w->Y[k] = mean_at(e->u + k * w->pitch + j);
  const kf_lane density = e->problem->P * find_state(w, f.T) / (KF_R * f.T);
  kf_mixture_transport(&w->call, w->y, w->scratch);
  f.viscosity = w->scratch[0];
  f.conductivity = w->scratch[1];
  kf_scale(density * f.inverse_spacing, w->scratch + 2, w->conductance, w->n);
  kf_scale(-f.W_rise, w->conductance, w->drift, w->n);
  if (e->problem->multicomponent || e->problem->soret)
    add_detailed_transport(w, &f);
  return f;
}

/* The correction also diffuses the sum of the mass fractions. That sum is 1 to
 * second order, but without the term its equation would be singular. */
KF_INLINE kf_lane correction_of(const workspace *w, const face *f) {
  kf_lane correction = kf_splat(0);
  for (int k = 0; k < w->n; k++)
    correction += (w->conductance[k] - f->heat_conductance) *
                      rise_at(w->e->u + k * w->pitch + f->j) -
                  w->drift[k] * w->Y[k];
  return correction;
}

/* With `derivatives`, it also fills the arrays that face_derivatives.h needs.
 */
KF_INLINE void find_fluxes(const workspace *w, face *f, bool derivatives) {
  f->per_kelvin = 0.7 / 2 / f->T; /* conductances go as about T^0.7 */
  f->heat_conductance =
      f->conductivity * KF_PER_MEGAJOULE * f->inverse_spacing / f->cp;
  f->heat = fit(f->m, f->heat_conductance);
  f->momentum = fit(f->m, f->viscosity * f->inverse_spacing);
  kf_store(w->e->upwinding + f->j,
           (f->momentum.value - f->viscosity * f->inverse_spacing) * f->m /
               (f->m * f->m + 1e-100));
  f->correction = correction_of(w, f);
  for (int k = 0; k < w->n; k++) {
    const kf_lane carrier = f->m + f->correction + w->drift[k];
    const kf_lane rise = rise_at(w->e->u + k * w->pitch + f->j);
    const fitted g = fit(carrier, w->conductance[k]);
    w->flux[k] = carrier * w->Y[k] - g.value * rise;
    if (derivatives) {
      w->fitted_conductance[k] = g.value;
      w->by_carrier[k] = w->Y[k] - g.by_mass_flux * rise;
      w->by_log_conductance[k] = -g.by_log_conductance * rise;
    }
  }
}

/* Adds a face's flux to the balances of its two cells, less the mass flux times
 * each cell's own value. That is the balance less the value times continuity,
 * which in a counterflow removes what leaves radially. */
KF_INLINE void pass_flux(const face *f, kf_lane flux, const double *carried,
                         double *residual) {
  kf_add_to(residual + f->j, flux - f->m * kf_load(carried + f->j));
  kf_add_to(residual + f->j + 1, f->m * kf_load(carried + f->j + 1) - flux);
}

/* The upwind part of conduction is written in the species' enthalpies, so that
 * a wide cell carries exactly the enthalpy of the point upstream. */
static void add_fluxes(const workspace *w, const face *f) {
  const kf_flame_equations *e = w->e;
  const kf_lane upwind = 0.5 * kf_abs(f->m);
  kf_lane energy =
      -f->heat.beyond_upwind * f->cp * rise_at(e->u + w->T_at + f->j);
  for (int k = 0; k < w->n; k++) {
    const double *h = e->species_enthalpies + k * w->pitch + f->j;
    pass_flux(f, w->flux[k], e->u + k * w->pitch, e->residual + k * w->pitch);
    energy += w->flux[k] * mean_at(h) - upwind * w->Y[k] * rise_at(h);
  }
  pass_flux(f, energy, e->enthalpy, e->residual + w->T_at);
  if (e->problem->type == KF_COUNTERFLOW_FLAME) {
    const ptrdiff_t at = flow_at(w, KF_SPREAD_RATE);
    const double *V = e->u + at + f->j;
    pass_flux(f, f->m * mean_at(V) - f->momentum.value * rise_at(V), e->u + at,
              e->residual + at);
  }
}
