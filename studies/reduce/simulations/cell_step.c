#include "studies/reduce/simulations/cell_step.h"

#include <math.h>

/* Fresh and burnt gas hardly change. Their errors count against this share of
 * the largest change in any cell, and not against their own. */
static const double floor_share = 0.01;

static bool take_step(const kf_simulation_call *s, kf_points points,
                      kf_point_cells *cells) {
  kf_solver *solver = NULL;
  *cells = kf_make_cells(s, points);
  return kf_solver_of_candidate(s, NULL, &solver) &&
         kf_advance_cells(s, solver, cells);
}

/* The T that a forced cell would have reached without any chemistry. It has the
 * energy that the cell did reach. */
static double unreacted_T(const kf_simulation_call *s, const double *before,
                          const kf_point_cells *b, size_t cell) {
  const kf_model *model = s->candidate->model;
  const double *after = b->y + cell * b->size;
  const kf_property energy = s->simulation->reactor == KF_CONSTANT_VOLUME
                                 ? KF_INTERNAL_ENERGY
                                 : KF_ENTHALPY;
  double *y = KF_NEW(s->arena, double, b->size);
  double properties[KF_MIXTURE_PROPERTIES];
  for (size_t i = 1; i < b->size; i++)
    y[i] = before[i] + b->dt[cell] * b->forcing[cell * b->size + i];
  kf_model_mixture_thermo(model, after, properties);
  const double per_volume = properties[energy] * kf_density_of(model, y);
  y[0] = before[0];
  return kf_model_temperature(model, energy, per_volume, y + 1, y, NULL) ==
                 KF_OK
             ? y[0]
             : before[0];
}

/* Each species' change is in moles per mole of the first gas, and leaves out
 * what expansion and forcing did. A removed species does not change. */
static void find_changes(const kf_simulation_call *s, const kf_point *point,
                         const double *before, const kf_point_cells *b,
                         size_t cell, double *changes) {
  const kf_model *model = s->candidate->model;
  const double *after = b->y + cell * b->size;
  const double *forcing = b->forcing + cell * b->size;
  const double expansion = (kf_density_of(model, before) +
                            b->dt[cell] * kf_density_of(model, forcing)) /
                           kf_density_of(model, after);
  const double total = kf_total_concentration_of(s->candidate->model, before);
  const bool is_heated =
      point->forcing && !kf_is_isothermal(s->simulation->reactor);
  changes[0] =
      after[0] - (is_heated ? unreacted_T(s, before, b, cell) : before[0]);
  for (int i = 0; i < s->simulation->value_count - 1; i++) {
    const int k = 1 + s->candidate->index[i];
    changes[1 + i] =
        k ? (expansion * after[k] - before[k] - b->dt[cell] * forcing[k]) /
                total
          : 0;
  }
}

static bool predict_changes(const kf_simulation_call *s, kf_points points,
                            double *values) {
  double *before = KF_NEW(s->arena, double, kf_candidate_size(s));
  kf_point_cells b;
  if (!take_step(s, points, &b))
    return false;
  for (int i = 0; i < points.count; i++, values += s->simulation->value_count) {
    kf_candidate_state(s, points.items[i], before);
    if (b.status[i] == KF_CELL_OK)
      find_changes(s, points.items[i], before, &b, (size_t)i, values);
  }
  return true;
}

/* The size of one target's change, less any `other` change. Only that of the
 * whole composition, a sum over the species, has no sign. */
static double change_in(const kf_simulation *simulation, int target,
                        const double *changes, const double *other) {
  const int own = 1 + simulation->targets.items[target].species;
  if (target != KF_CHANGE_IN_COMPOSITION)
    return changes[own] - (other ? other[own] : 0);
  double sum = 0;
  for (int i = 1; i < simulation->value_count; i++)
    sum += fabs(changes[i] - (other ? other[i] : 0));
  return sum;
}

void kf_set_floors(kf_arena *arena, kf_simulation *simulation) {
  /* Less than these, in K and in a mole fraction, is a solver's own error. */
  const double least_in_T = 1e-6;
  const double least_in_X = 1e-12;
  simulation->floors = KF_NEW(arena, double, simulation->targets.count);
  for (int k = 0; k < simulation->targets.count; k++) {
    double *least = &simulation->floors[k];
    *least = k == KF_CHANGE_IN_T ? least_in_T : least_in_X;
    for (int i = 0; i < simulation->points.count; i++) {
      const double *changes = simulation->points.items[i]->expected;
      *least = fmax(*least, floor_share *
                                fabs(change_in(simulation, k, changes, NULL)));
    }
  }
}

static void compare_changes(const kf_simulation *simulation,
                            const kf_point *point, const double *values,
                            double *errors) {
  for (int k = 0; k < simulation->targets.count; k++)
    errors[k] = change_in(simulation, k, values, point->expected) /
                fmax(fabs(change_in(simulation, k, point->expected, NULL)),
                     simulation->floors[k]);
}

static bool trace_cell(const kf_simulation_call *s, const kf_point *point,
                       kf_observer observer) {
  kf_point copy = *point;
  kf_point_cells b;
  if (!take_step(s, (kf_points){(kf_point *[]){&copy}, 1}, &b))
    return false;
  observer.observe(observer.data, point->y);
  observer.observe(observer.data, b.y);
  return true;
}

const kf_simulation_kind kf_cell_step_simulation = {
    predict_changes, compare_changes, trace_cell, .errors_per_target = 1,
    .label = "Change in T (K)"};
