#include "studies/flame/conditions.h"

#include "library/model/model.h"

#include <math.h>

static bool check_gas(const kf_model *model, const double *y, const char *name,
                      kf_error *error) {
  if (!y)
    return kf_fail(error, KF_BAD_INPUT, "the %s's state is NULL", name);
  const kf_reason fault = kf_state_fault(model, y);
  return !*fault.text || kf_refuse_input(error, KF_INPUT_STATE, "at the %s, %s",
                                         name, fault.text);
}

static bool check_positive(double value, const char *name, kf_error *error) {
  return (value > 0 && isfinite(value)) ||
         kf_fail(error, KF_BAD_INPUT, "%s must be positive, but is %g", name,
                 value);
}

static bool check_counterflow(const kf_model *model,
                              const kf_flame_conditions *c, kf_error *error) {
  if (!check_gas(model, c->oxidizer, "oxidizer", error) ||
      !check_positive(c->oxidizer_velocity, "oxidizer_velocity", error) ||
      !check_positive(c->width, "the width", error) ||
      !check_positive((c->velocity + c->oxidizer_velocity) / c->width,
                      "the strain rate", error))
    return false;
  const kf_gas_link gas = kf_gas_of(model);
  const double P = kf_pressure_in(&gas, c->inlet);
  const double other = kf_pressure_in(&gas, c->oxidizer);
  return fabs(other / P - 1) < 1e-6 ||
         kf_fail(error, KF_BAD_INPUT,
                 "the fuel is at %g Pa, but the oxidizer is at %g Pa", P,
                 other);
}

bool kf_check_flame_conditions(const kf_model *model, kf_flame_type type,
                               const kf_flame_conditions *c, kf_error *error) {
  if (!check_gas(model, c->inlet, "inlet", error))
    return false;
  if (type != KF_COUNTERFLOW_FLAME &&
      (c->oxidizer || c->oxidizer_velocity != 0))
    return kf_fail(error, KF_BAD_INPUT, "only a counterflow has an oxidizer");
  if (type == KF_FREE_FLAME)
    return (c->velocity == 0 && c->width == 0) ||
           kf_fail(error, KF_BAD_INPUT,
                   "a free flame finds its own velocity and width");
  return check_positive(c->velocity, "the velocity", error) &&
         (type == KF_BURNER_FLAME
              ? c->width == 0 || check_positive(c->width, "the width", error)
              : check_counterflow(model, c, error));
}
