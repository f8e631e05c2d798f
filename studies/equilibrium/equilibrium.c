/* The public calls of kinforge/equilibrium.h. */
#include "library/model/model.h"
#include "studies/equilibrium/hugoniot.h"
#include "studies/equilibrium/waves.h"
#include "support/floating_point.h"

#include <kinforge/equilibrium.h>

struct kf_equilibrium {
  kf_arena *arena;
  kf_gas gas;
};

typedef struct creation {
  const kf_model *model;
  const kf_mechanism *mechanism;
  kf_equilibrium *made;
} creation;

static kf_elements elements_of(kf_arena *arena, const creation *c) {
  const int n = c->model->species_count;
  if (!c->mechanism)
    return (kf_elements){c->model->mixture->element_count, n,
                         c->model->mixture->atoms};
  int count = 0;
  while (kf_mechanism_element(c->mechanism, count))
    count++;
  double *atoms = KF_NEW(arena, double, (count * n));
  for (int k = 0; k < count; k++)
    for (int i = 0; i < n; i++)
      atoms[k * n + i] = kf_mechanism_atoms(
          c->mechanism, i, kf_mechanism_element(c->mechanism, k));
  return (kf_elements){count, n, atoms};
}

/* The elements are complete if each species weighs what its components do. */
static bool check_elements(kf_gas *gas, kf_error *error) {
  kf_components *c = &gas->balance.components;
  const double *W = gas->model->molar_masses;
  double *masses = gas->balance.step;
  kf_start_components(c, gas->ones);
  for (int j = 0; j < c->count; j++)
    masses[j] = W[c->species[j]];
  for (int i = 0; i < c->species_count; i++)
    if (fabs(kf_sum_over_components(c, i, masses) - W[i]) > 1e-9 * (1 + W[i]))
      return kf_fail(error, KF_BAD_INPUT,
                     "the elements do not add up to the mass of %.80s; give "
                     "the model's own mechanism too",
                     gas->model->species_names[i]);
  return true;
}

static bool create(kf_arena *arena, void *data, kf_error *error) {
  creation *c = data;
  if (!kf_check_model(c->model, error))
    return false;
  const kf_elements elements = elements_of(arena, c);
  c->made = KF_NEW(arena, kf_equilibrium, 1);
  *c->made = (kf_equilibrium){arena, kf_make_gas(arena, c->model, elements)};
  return check_elements(&c->made->gas, error);
}

kf_status kf_equilibrium_create(const kf_model *model,
                                const kf_mechanism *mechanism,
                                kf_equilibrium **equilibrium, kf_error *error) {
  kf_error failure;
  kf_arena *kept = NULL;
  creation c = {model, mechanism, NULL};
  const bool done = kf_arena_run(create, &c, &kept, &failure);
  *equilibrium = done ? c.made : NULL;
  return kf_conclude(done, &failure, error);
}

void kf_equilibrium_free(kf_equilibrium *equilibrium) {
  if (equilibrium)
    kf_arena_free(equilibrium->arena);
}

const kf_model *kf_equilibrium_model(const kf_equilibrium *equilibrium) {
  return equilibrium ? equilibrium->gas.model : NULL;
}

typedef enum problem { HELD, DETONATION, INCIDENT, REFLECTED } problem;

typedef struct request {
  problem problem;
  kf_hold hold;
  kf_shocked_gas behind;
  double given_speed, *found_speed;
} request;

static bool check_request(const kf_equilibrium *equilibrium, const request *r,
                          const double *y, kf_error *error) {
  if (!equilibrium || !y || (r->problem != HELD && !r->found_speed))
    return kf_fail(error, KF_BAD_INPUT, "an argument is NULL");
  if ((unsigned)r->hold > KF_HOLD_TP)
    return kf_fail(error, KF_BAD_INPUT, "%d is not a kf_hold", (int)r->hold);
  if ((unsigned)r->behind > KF_EQUILIBRATED)
    return kf_fail(error, KF_BAD_INPUT, "%d is not a kf_shocked_gas",
                   (int)r->behind);
  if (r->problem >= INCIDENT &&
      !(r->given_speed > 0 && isfinite(r->given_speed)))
    return kf_fail(error, KF_BAD_INPUT, "the speed must be positive, but is %g",
                   r->given_speed);
  const kf_reason fault = kf_state_fault(equilibrium->gas.model, y);
  return !*fault.text || kf_refuse_input(error, KF_INPUT_STATE,
                                         KF_NOT_PHYSICAL "%s", fault.text);
}

static bool solve(kf_gas *gas, const request *r, const double *y, double *speed,
                  kf_error *error) {
  kf_start_gas(gas, y);
  if (!kf_check_heat_capacity(gas, error))
    return false;
  gas->frozen = r->behind == KF_FROZEN;
  switch (r->problem) {
  case DETONATION:
    return kf_reach_chapman_jouguet(gas, speed, error);
  case INCIDENT:
    return kf_cross_incident_shock(gas, r->given_speed, speed, error);
  case REFLECTED:
    return kf_cross_reflected_shock(gas, r->given_speed, speed, error);
  default:
    if (r->hold == KF_HOLD_TP)
      return kf_reach_isotherm_at_P(gas, gas->start.P, error);
    return r->hold == KF_HOLD_HP
               ? kf_reach_hugoniot_at_P(gas, gas->start.P, error)
               : kf_reach_hugoniot_at_start_volume(gas, error);
  }
}

static kf_status answer(kf_equilibrium *equilibrium, request r, double *y,
                        kf_error *error) {
  kf_error failure;
  double speed = 0;
  const kf_environment host = kf_hold_environment();
  const bool done = check_request(equilibrium, &r, y, &failure) &&
                    solve(&equilibrium->gas, &r, y, &speed, &failure) &&
                    kf_check_heat_capacity(&equilibrium->gas, &failure);
  if (done)
    kf_store_gas(&equilibrium->gas, y);
  if (done && r.found_speed)
    *r.found_speed = speed;
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}

kf_status kf_equilibrate(kf_equilibrium *equilibrium, kf_hold hold, double *y,
                         kf_error *error) {
  const request r = {HELD, .hold = hold, .behind = KF_EQUILIBRATED};
  return answer(equilibrium, r, y, error);
}

kf_status kf_chapman_jouguet(kf_equilibrium *equilibrium, double *y,
                             double *speed, kf_error *error) {
  const request r = {DETONATION, .behind = KF_EQUILIBRATED,
                     .found_speed = speed};
  return answer(equilibrium, r, y, error);
}

kf_status kf_incident_shock(kf_equilibrium *equilibrium, kf_shocked_gas behind,
                            double speed, double *y, double *gas_speed,
                            kf_error *error) {
  const request r = {INCIDENT, .behind = behind, .given_speed = speed,
                     .found_speed = gas_speed};
  return answer(equilibrium, r, y, error);
}

kf_status kf_reflected_shock(kf_equilibrium *equilibrium, kf_shocked_gas behind,
                             double gas_speed, double *y, double *speed,
                             kf_error *error) {
  const request r = {REFLECTED, .behind = behind, .given_speed = gas_speed,
                     .found_speed = speed};
  return answer(equilibrium, r, y, error);
}
