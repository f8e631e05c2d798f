#include "studies/flame/equations/flow.h"

/* The row of a flow unknown in a table. */
static double *row(const kf_flame_equations *e, double *table, int unknown) {
  return table + (e->problem->species + unknown) * e->matrix.pitch;
}

static bool is_counterflow(const kf_flame_equations *e) {
  return e->problem->type == KF_COUNTERFLOW_FLAME;
}

/* The Jacobian omits how the inlet's fluxes of species and energy follow this.
 * It matters only to the rate of convergence, and only with a flame at the
 * inlet. */
static double inlet_mass_flux(const kf_flame_equations *e) {
  return is_counterflow(e)
             ? e->problem->left.mass_flux * row(e, e->u, KF_STRAIN_FACTOR)[0]
             : row(e, e->u, KF_MASS_FLUX)[0];
}

/* An outlet's gas is that of the last point. */
void kf_set_outside_gas(kf_flame_equations *e) {
  const kf_flame_problem *p = e->problem;
  const int last = e->matrix.points - 1;
  for (int i = 0; i < p->size; i++) {
    double *u = e->u + i * e->matrix.pitch;
    const bool is_gas = i <= p->species;
    const double outside =
        is_gas && is_counterflow(e) ? p->right.u[i] : u[last];
    u[-1] = is_gas ? p->left.u[i] : u[0];
    for (int j = last + 1; j < e->matrix.pitch - 1; j++)
      u[j] = outside;
  }
  row(e, e->u, KF_MASS_FLUX)[-1] = inlet_mass_flux(e);
}

/* The functions below write a term of the residual or its derivative, as the
 * caller asks, so that each equation is written once. */
typedef struct writer {
  kf_flame_equations *e;
  bool derivatives;
} writer;

/* Adds to the derivative of the point j's equation in one of its own unknowns.
 */
static void add_derivative(writer w, int equation, int j, int unknown,
                           double derivative) {
  if (w.derivatives)
    row(w.e, w.e->matrix.centre.columns[kf_term_for(unknown)], equation)[j] +=
        derivative;
}

static void add_value(writer w, int equation, int j, double value) {
  if (!w.derivatives)
    row(w.e, w.e->residual, equation)[j] += value;
}

static void add_linear(writer w, int equation, int j, int unknown,
                       double coefficient) {
  add_value(w, equation, j, coefficient * row(w.e, w.e->u, unknown)[j]);
  add_derivative(w, equation, j, unknown, coefficient);
}

/* Adds an unknown, less its value at the next point or at the one before. */
static void add_difference(writer w, int unknown, int j, int neighbour) {
  const kf_flame_matrix *J = &w.e->matrix;
  const kf_band *band = neighbour < j ? &J->lower : &J->upper;
  add_linear(w, unknown, j, unknown, 1);
  add_value(w, unknown, j, -row(w.e, w.e->u, unknown)[neighbour]);
  if (w.derivatives)
    row(w.e, band->diagonal, unknown)[j] = -1;
}

/* Adds coefficient rho V. */
static void add_radial_flux(writer w, int equation, int j, double coefficient) {
  const kf_flame_equations *e = w.e;
  const double term =
      coefficient * e->density[j] * row(e, e->u, KF_SPREAD_RATE)[j];
  add_linear(w, equation, j, KF_SPREAD_RATE, coefficient * e->density[j]);
  add_derivative(w, equation, j, KF_TEMPERATURE,
                 -term / row(e, e->u, KF_TEMPERATURE)[j]);
  if (w.derivatives)
    row(e, e->matrix.centre.columns[KF_BY_MOLAR_MASS], equation)[j] -=
        term * e->molar_mass[j];
}

/* Adds the point's share of rho V^2 + curvature between it and a neighbour. The
 * share follows the flux's upwinding, and V^2 is the product of the two
 * points'. That is exact in the inviscid jets, however wide their cells, so a
 * thin flame stays in place as the grid is refined. */
static void add_momentum_source(writer w, int j, int neighbour) {
  const kf_flame_equations *e = w.e;
  const double *V = row(e, e->u, KF_SPREAD_RATE);
  const kf_band *band = neighbour < j ? &e->matrix.lower : &e->matrix.upper;
  const double length =
      fabs(e->state->x[neighbour] - e->state->x[j]) *
      (neighbour < j ? 0.5 + e->upwinding[neighbour] : 0.5 - e->upwinding[j]);
  add_radial_flux(w, KF_SPREAD_RATE, j, length * V[neighbour]);
  add_linear(w, KF_SPREAD_RATE, j, KF_CURVATURE, length);
  if (w.derivatives)
    row(e, band->diagonal, KF_SPREAD_RATE)[j] += length * e->density[j] * V[j];
}

static void clear_derivatives(kf_flame_equations *e, kf_band *band,
                              int equation, int j) {
  row(e, band->diagonal, equation)[j] = 0;
  for (int t = 0; t < band->terms; t++)
    if (t != KF_OF_ENERGY)
      row(e, band->columns[t], equation)[j] = 0;
  for (int k = 0; equation == KF_TEMPERATURE && k < e->problem->species; k++) {
    band->rows[KF_OF_ENERGY][k * e->matrix.pitch + j] = 0;
    e->matrix.energy_mass[k * e->matrix.pitch + j] = 0;
  }
}

/* Replaces an unknown's own equation by unknown = value. */
static void hold(writer w, int unknown, int j, double value) {
  kf_flame_matrix *J = &w.e->matrix;
  if (w.derivatives) {
    clear_derivatives(w.e, &J->lower, unknown, j);
    clear_derivatives(w.e, &J->centre, unknown, j);
    clear_derivatives(w.e, &J->upper, unknown, j);
    row(w.e, J->mass, unknown)[j] = 0;
  } else {
    row(w.e, w.e->residual, unknown)[j] = 0;
  }
  add_value(w, unknown, j, -value);
  add_linear(w, unknown, j, unknown, 1);
}

/* An eigenvalue is one number. Each point has a copy that equals its
 * neighbour's, which keeps the matrix block-tridiagonal. The caller writes the
 * condition that sets it, at the point `source`. */
static void spread_eigenvalue(writer w, int unknown, int source) {
  for (int j = 0; j < w.e->matrix.points; j++)
    if (j != source)
      add_difference(w, unknown, j, j < source ? j + 1 : j - 1);
}

/* The eigenvalue is set by the anchor, or else is given. */
static void write_eigenvalue(writer w, int unknown, double given) {
  const kf_flame_state *s = w.e->state;
  const bool is_free = s->anchor >= 0;
  const int source = is_free ? s->anchor : 0;
  spread_eigenvalue(w, unknown, source);
  add_linear(w, unknown, source, is_free ? KF_TEMPERATURE : unknown, 1);
  add_value(w, unknown, source, is_free ? -s->anchor_T : -given);
}

static void write_counterflow(writer w, bool unsteady) {
  kf_flame_equations *e = w.e;
  const kf_flame_problem *p = e->problem;
  const int last = e->matrix.points - 1;
  for (int j = 0; j <= last; j++) {
    const double mass = e->volume[j] * e->density[j];
    add_difference(w, KF_MASS_FLUX, j, j - 1);
    add_radial_flux(w, KF_MASS_FLUX, j, 2 * e->volume[j]);
    for (int side = -1; side <= 1 && j > 0 && j < last; side += 2)
      add_momentum_source(w, j, j + side);
    if (unsteady)
      add_value(w, KF_SPREAD_RATE, j,
                mass * row(e, e->dudt, KF_SPREAD_RATE)[j]);
    if (w.derivatives)
      row(e, e->matrix.mass, KF_SPREAD_RATE)[j] = mass;
  }
  add_derivative(w, KF_MASS_FLUX, 0, KF_STRAIN_FACTOR, -p->left.mass_flux);
  /* The curvature is whatever gives the oxidizer's inlet its mass flux. */
  spread_eigenvalue(w, KF_CURVATURE, last);
  add_linear(w, KF_CURVATURE, last, KF_MASS_FLUX, 1);
  add_linear(w, KF_CURVATURE, last, KF_STRAIN_FACTOR, p->right.mass_flux);
  write_eigenvalue(w, KF_STRAIN_FACTOR, e->state->strain_factor);
  hold(w, KF_SPREAD_RATE, 0, 0);
  hold(w, KF_SPREAD_RATE, last, 0);
  hold(w, KF_TEMPERATURE, last, p->right.T);
}

/* A free flame's inlet takes in the unburnt gas's enthalpy and loses none, so
 * the flame is adiabatic however near it stands. Other inlets hold their T. */
static void write_flow(writer w, bool unsteady) {
  const kf_flame_problem *p = w.e->problem;
  if (is_counterflow(w.e))
    write_counterflow(w, unsteady);
  else
    write_eigenvalue(w, KF_MASS_FLUX, w.e->state->mass_flux);
  if (p->type != KF_FREE_FLAME)
    hold(w, KF_TEMPERATURE, 0, p->left.T);
}

void kf_add_flow_residual(kf_flame_equations *e, bool unsteady) {
  write_flow((writer){e, false}, unsteady);
}

void kf_add_flow_jacobian(kf_flame_equations *e) {
  write_flow((writer){e, true}, false);
}
