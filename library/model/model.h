/* Checks on models and on the states that they are given. */
#pragma once

#include "kernels/reactor/descriptor.h"
#include "support/reason.h"

#include <kinforge/cells.h>
#include <kinforge/reactor.h>

/* Whether this library can use the model. */
bool kf_check_model(const kf_model *model, kf_error *error);

bool kf_all_finite(const double *values, size_t count);

double kf_total_concentration(const kf_model *model, const double *y);
double kf_density_of(const kf_model *model, const double *y);
double kf_pressure_of(const kf_model *model, const double *y);

/* Per kg, of the energy that the reactor conserves. */
double kf_heat_capacity(const kf_model *model, kf_base base, const double *y);

/* Whether a gas can be in the state y. */
bool kf_is_physical(const kf_model *model, const double *y);

/* If it cannot, the quantity at fault and its value. */
kf_reason kf_state_fault(const kf_model *model, const double *y);

/* Code that 1.0 generated has none. */
static inline bool kf_has_thermo_range(const kf_model *model) {
  return model->size >=
         offsetof(kf_model, fitted_range) + sizeof model->fitted_range;
}

/* Flames and room air often lie a little outside it, where the fits hold. */
static inline bool kf_is_far_extrapolated(const kf_model *model, double T) {
  return kf_has_thermo_range(model) &&
         (T < 0.9 * model->fitted_range[0] || T > 1.1 * model->fitted_range[1]);
}

/* Extrapolated far enough, the thermo gives a gas no positive heat capacity.
 * Elsewhere only damaged data do, and then dT/dt is not finite. */
static inline bool kf_lacks_heat_capacity(const kf_model *model,
                                          const double *y) {
  return kf_is_far_extrapolated(model, y[0]) &&
         !(kf_heat_capacity(model, (kf_base){0}, y) > 0);
}

/* KF_CELL_OK if y passes both those tests. */
kf_cell_status kf_judge_result(const kf_model *model, const double *y);

/* A solver's outcome or, if y shows why it stopped there, that reason. */
kf_cell_status kf_explain(const kf_model *model, kf_base base, const double *y,
                          kf_cell_status outcome);
