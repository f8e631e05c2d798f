/* The derivatives of the fluxes in faces.h. Transport coefficients are frozen
 * but for a power of T, so Newton's method converges linearly, but fast. */
#pragma once

#include "studies/flame/equations/faces.h"

/* One of a face's two points, whose unknowns the derivatives are in. They go
 * into its own equations, and with the other sign into its neighbour's. */
typedef struct side {
  ptrdiff_t own, other;
  double sign; /* of the point's value in a rise across the face */
  const kf_band *centre, *outer;
  int own_correction; /* the centre's term for this face's */
} side;

KF_INLINE side side_of(const workspace *w, const face *f, bool is_left) {
  const kf_flame_matrix *J = &w->e->matrix;
  if (is_left)
    return (side){f->j, f->j + 1, -1, &J->centre, &J->lower, KF_BY_CORRECTION};
  return (side){f->j + 1,   f->j,      1,
                &J->centre, &J->upper, KF_BY_WEST_CORRECTION};
}

/* `carried` is the derivative of what pass_flux takes off the point's own. */
KF_INLINE void pass(const side *s, kf_lane derivative, kf_lane carried,
                    double *centre, double *outer) {
  kf_add_to(centre + s->own, s->sign * (carried - derivative));
  kf_store(outer + s->other, s->sign * derivative);
}

KF_INLINE void pass_column(const side *s, int term, ptrdiff_t row,
                           kf_lane derivative) {
  const int own_term = term == KF_BY_CORRECTION ? s->own_correction : term;
  pass(s, derivative, kf_splat(0), s->centre->columns[own_term] + row,
       s->outer->columns[term] + row);
}

/* Turns derivatives of the drifts into those of the fluxes, in place. The
 * correction follows the drifts, and also has a derivative of its own. */
KF_INLINE void drifts_to_fluxes(const workspace *w, kf_lane of_correction,
                                kf_stored *derivatives) {
  of_correction -= kf_dot(derivatives, w->Y, w->n);
  for (int k = 0; k < w->n; k++)
    derivatives[k] = w->by_carrier[k] * (derivatives[k] + of_correction);
}

/* The enthalpy that these fluxes of the species carry. */
KF_INLINE kf_lane carried_by(const workspace *w, const face *f,
                             const kf_stored *fluxes) {
  kf_lane energy = kf_splat(0);
  for (int k = 0; k < w->n; k++)
    energy +=
        fluxes[k] * mean_at(w->e->species_enthalpies + k * w->pitch + f->j);
  return energy;
}

/* A column with an entry for each species and for the energy. */
static void pass_fluxes(const workspace *w, const face *f, const side *s,
                        int term, const kf_stored *fluxes, kf_lane heat) {
  for (int k = 0; k < w->n; k++)
    pass_column(s, term, k * w->pitch, fluxes[k]);
  pass_column(s, term, w->T_at, carried_by(w, f, fluxes) + heat);
}

static void differentiate_in_species(const workspace *w, const face *f,
                                     const side *s) {
  const kf_flame_equations *e = w->e;
  for (int k = 0; k < w->n; k++) {
    const ptrdiff_t row = k * w->pitch;
    const double *h = e->species_enthalpies + row;
    const kf_lane direct = 0.5 * (f->m + f->correction + w->drift[k]) -
                           s->sign * w->fitted_conductance[k];
    const kf_lane of_correction =
        s->sign * (w->conductance[k] - f->heat_conductance) - 0.5 * w->drift[k];
    pass(s, direct, f->m, s->centre->diagonal + row, s->outer->diagonal + row);
    pass(s,
         direct * mean_at(h + f->j) - 0.25 * kf_abs(f->m) * rise_at(h + f->j),
         f->m * kf_load(h + s->own), s->centre->rows[KF_OF_ENERGY] + row,
         s->outer->rows[KF_OF_ENERGY] + row);
    kf_store(s->centre->rows[s->own_correction] + row + s->own, of_correction);
    kf_store(s->outer->rows[KF_BY_CORRECTION] + row + s->other, of_correction);
  }
  pass_fluxes(w, f, s, KF_BY_CORRECTION, w->by_carrier, kf_splat(0));

  const kf_lane ratio =
      kf_load(e->molar_mass + s->own) / mean_at(e->molar_mass + f->j);
  const kf_lane of_W_rise =
      -s->sign * ratio * ratio * kf_load(e->molar_mass + s->other);
  kf_scale(-of_W_rise, w->conductance, w->scratch, w->n);
  drifts_to_fluxes(w, kf_splat(0), w->scratch);
  pass_fluxes(w, f, s, KF_BY_MOLAR_MASS, w->scratch, kf_splat(0));
}

static void differentiate_in_T(const workspace *w, const face *f,
                               const side *s) {
  const kf_flame_equations *e = w->e;
  const kf_lane upwind = s->sign * 0.5 * kf_abs(f->m);
  kf_lane heat = -f->cp * (s->sign * f->heat.beyond_upwind +
                           f->heat.by_log_conductance * f->per_kelvin *
                               rise_at(e->u + w->T_at + f->j));
  kf_lane of_correction = kf_splat(0);
  for (int k = 0; k < w->n; k++) {
    heat += (0.5 * w->flux[k] - upwind * w->Y[k]) *
            kf_load(e->species_cp + k * w->pitch + s->own);
    of_correction += f->per_kelvin * (w->conductance[k] - f->heat_conductance) *
                     rise_at(e->u + k * w->pitch + f->j);
    w->scratch[k] = f->per_kelvin * w->drift[k] + s->sign * w->soret[k];
  }
  drifts_to_fluxes(w, of_correction, w->scratch);
  kf_eliminate(w->by_log_conductance, -f->per_kelvin, 0, w->n, w->scratch);
  pass_fluxes(w, f, s, KF_BY_T, w->scratch, heat);
  kf_add_to(s->centre->diagonal + w->T_at + s->own,
            s->sign * f->m * kf_load(e->cp + s->own));
}

/* A face's mass flux is an unknown of the point to its left. */
KF_INLINE void pass_by_mass_flux(const workspace *w, const face *f,
                                 ptrdiff_t row, kf_lane derivative,
                                 const double *carried) {
  const kf_flame_matrix *J = &w->e->matrix;
  kf_store(J->centre.columns[KF_BY_MASS_FLUX] + row + f->j,
           derivative - kf_load(carried + f->j));
  kf_store(J->lower.columns[KF_BY_MASS_FLUX] + row + f->j + 1,
           kf_load(carried + f->j + 1) - derivative);
}

static void differentiate_in_mass_flux(const workspace *w, const face *f) {
  const kf_flame_equations *e = w->e;
  const kf_lane upwind =
      kf_select(kf_positive(f->m), kf_splat(0.5), kf_splat(-0.5));
  kf_lane heat =
      (upwind - f->heat.by_mass_flux) * f->cp * rise_at(e->u + w->T_at + f->j);
  for (int k = 0; k < w->n; k++) {
    const ptrdiff_t row = k * w->pitch;
    pass_by_mass_flux(w, f, row, w->by_carrier[k], e->u + row);
    heat -= upwind * w->Y[k] * rise_at(e->species_enthalpies + row + f->j);
  }
  pass_by_mass_flux(w, f, w->T_at, carried_by(w, f, w->by_carrier) + heat,
                    e->enthalpy);
}

static void differentiate_momentum(const workspace *w, const face *f) {
  const ptrdiff_t row = flow_at(w, KF_SPREAD_RATE);
  const double *V = w->e->u + row;
  for (int left = 0; left < 2; left++) {
    const side s = side_of(w, f, left);
    pass(&s, 0.5 * f->m - s.sign * f->momentum.value, f->m,
         s.centre->diagonal + row, s.outer->diagonal + row);
    pass_column(&s, KF_BY_T, row,
                -f->momentum.by_log_conductance * f->per_kelvin *
                    rise_at(V + f->j));
  }
  pass_by_mass_flux(
      w, f, row,
      mean_at(V + f->j) - f->momentum.by_mass_flux * rise_at(V + f->j), V);
}

static void add_flux_derivatives(const workspace *w, const face *f) {
  for (int left = 0; left < 2; left++) {
    const side s = side_of(w, f, left);
    differentiate_in_species(w, f, &s);
    differentiate_in_T(w, f, &s);
  }
  differentiate_in_mass_flux(w, f);
  if (w->e->problem->type == KF_COUNTERFLOW_FLAME)
    differentiate_momentum(w, f);
}
