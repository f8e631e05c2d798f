#include "studies/flame/measures.h"

#include "studies/flame/gas.h"
#include "studies/flame/newton.h"

#include <math.h>

int kf_hottest_point(const kf_flame_task *task, const kf_flame_state *state) {
  int hottest = 0;
  for (int j = 1; j < state->points; j++)
    if (kf_T_at(task, state, j) > kf_T_at(task, state, hottest))
      hottest = j;
  return hottest;
}

double kf_top_of_parabola(const double x[3], const double y[3], double *place) {
  const double before = (y[1] - y[0]) / (x[1] - x[0]);
  const double bend = ((y[2] - y[1]) / (x[2] - x[1]) - before) / (x[2] - x[0]);
  const double gradient = before + bend * (x[1] - x[0]);
  *place = x[1] - gradient / (2 * bend);
  return bend < 0 ? y[1] - gradient * gradient / (4 * bend) : (double)NAN;
}

/* The largest value of a profile, which may lie between its points. */
static double peak_of(const double *x, const double *y, int count) {
  int top = 0;
  double place = 0;
  for (int j = 1; j < count; j++)
    top = y[j] > y[top] ? j : top;
  if (top == 0 || top == count - 1)
    return y[top];
  return fmax(y[top], kf_top_of_parabola(x + top - 1, y + top - 1, &place));
}

static double *temperatures(const kf_flame_task *task,
                            const kf_flame_state *state) {
  double *T = KF_NEW(task->arena, double, state->points);
  for (int j = 0; j < state->points; j++)
    T[j] = kf_T_at(task, state, j);
  return T;
}

double kf_peak_temperature(const kf_flame_task *task,
                           const kf_flame_state *state) {
  return peak_of(state->x, temperatures(task, state), state->points);
}

/* A gradient is known at the faces, and is extrapolated to the inlet. */
static double steepest_gradient(const kf_flame_task *task, const double *x,
                                const double *y, int count) {
  double *places = KF_NEW(task->arena, double, count - 1);
  double *gradients = KF_NEW(task->arena, double, count - 1);
  for (int j = 0; j < count - 1; j++) {
    places[j] = (x[j] + x[j + 1]) / 2;
    gradients[j] = fabs((y[j + 1] - y[j]) / (x[j + 1] - x[j]));
  }
  const double at_inlet = gradients[0] + (gradients[0] - gradients[1]) *
                                             (places[0] - x[0]) /
                                             (places[1] - places[0]);
  return fmax(at_inlet, peak_of(places, gradients, count - 1));
}

double kf_thickness_of(const kf_flame_task *task, const kf_flame_state *state) {
  const double *T = temperatures(task, state);
  return (T[state->points - 1] - task->problem.left.T) /
         steepest_gradient(task, state->x, T, state->points);
}

/* A fast reaction's net rate magnifies Newton's last error. The species'
 * residuals hold the same error, so it is taken off with them. */
static double heat_release_at(const kf_flame_equations *e, int j) {
  double excess = 0;
  for (ptrdiff_t k = 0; k < e->problem->species; k++)
    excess += e->species_enthalpies[k * e->matrix.pitch + j] *
              e->residual[k * e->matrix.pitch + j];
  return e->heat_release[j] - excess / (KF_PER_MEGAJOULE * e->volume[j]);
}

double kf_total_heat_release(kf_flame_task *task, const kf_flame_state *state) {
  const kf_flame_equations *e = kf_properties_of(task, state);
  double total = 0;
  for (int j = 0; j < state->points; j++)
    total += e->volume[j] * heat_release_at(e, j);
  return total;
}

void kf_measure_heating(kf_flame_task *task, const kf_flame_state *state,
                        double *results) {
  results[0] = kf_peak_temperature(task, state);
  results[1] = kf_total_heat_release(task, state);
}

/* The mass flux is known at the faces, and is interpolated to the point. */
static double mass_flux_at(const kf_flame_equations *e, int j) {
  const double *m =
      e->u + (e->problem->species + KF_MASS_FLUX) * e->matrix.pitch;
  const double *x = e->state->x;
  if (j == 0 || j == e->matrix.points - 1)
    return m[j == 0 ? -1 : j];
  return (m[j - 1] * (x[j + 1] - x[j]) + m[j] * (x[j] - x[j - 1])) /
         (x[j + 1] - x[j - 1]);
}

/* Fills in the density and the fractions. */
static void find_composition(const kf_flame_task *task,
                             const kf_flame_state *state,
                             kf_flame_profile *profile) {
  const kf_flame_problem *p = &task->problem;
  double *Y = KF_NEW(task->arena, double, state->points * p->species);
  double *X = KF_NEW(task->arena, double, state->points * p->species);
  double *y = kf_new_gas(task);
  double *density = KF_NEW(task->arena, double, state->points);
  profile->density = density;
  profile->Y = Y;
  profile->X = X;
  for (int j = 0; j < state->points; j++) {
    density[j] = kf_concentrations_of(p, kf_unknowns_at(task, state, j), y);
    const double M = kf_total_concentration(p->model, y);
    for (int k = 0; k < p->species; k++) {
      *Y++ = y[1 + k] * p->model->molar_masses[k] / density[j];
      *X++ = y[1 + k] / M;
    }
  }
}

void kf_find_profile(kf_flame_task *task, const kf_flame_state *state,
                     kf_flame_profile *profile) {
  const kf_flame_equations *e = kf_properties_of(task, state);
  const bool spreads = task->problem.type == KF_COUNTERFLOW_FLAME;
  double *x = KF_NEW(task->arena, double, state->points);
  double *velocity = KF_NEW(task->arena, double, state->points);
  double *spread_rate = KF_NEW(task->arena, double, state->points);
  double *heat_release = KF_NEW(task->arena, double, state->points);
  *profile = (kf_flame_profile){.points = state->points,
                                .x = x,
                                .T = temperatures(task, state),
                                .velocity = velocity,
                                .spread_rate = spreads ? spread_rate : NULL,

                                .heat_release = heat_release};
  find_composition(task, state, profile);
  for (int j = 0; j < state->points; j++) {
    x[j] = state->x[j] - state->x[0];
    velocity[j] = mass_flux_at(e, j) / profile->density[j];
    spread_rate[j] = spreads ? kf_flow_at(task, state, j)[KF_SPREAD_RATE] : 0;
    heat_release[j] = heat_release_at(e, j);
  }
}

double kf_max_strain_rate(const kf_flame_task *task,
                          const kf_flame_profile *profile) {
  return steepest_gradient(task, profile->x, profile->velocity,
                           profile->points);
}
