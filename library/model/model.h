/* Checks on models and on the states that they are given. */
#pragma once

#include "support/names.h"
#include "support/reason.h"

#include "kernels/reactor/link_by_pointer.h"

#include "kernels/cell/gas_state.h"

#include <kinforge/cells.h>
#include <kinforge/model.h>

/* Whether this library can use the model. */
bool kf_check_model(const kf_model *model, kf_error *error);

/* The widest of the model's code that this processor runs. */
const kf_operations *kf_widest_operations(const kf_model *model);

static inline kf_gas_link kf_gas_of(const kf_model *model) {
  return (kf_gas_link){model->mixture, model->tables, model->cell};
}

static inline kf_names kf_species_names_in(const kf_model *model) {
  return (kf_names){model->species_names, model->species_count};
}

bool kf_all_finite(const double *values, size_t count);

static inline double kf_total_concentration(const kf_model *model,
                                            const double *y) {
  return kf_moles_in(y, model->species_count);
}

/* If a gas cannot be in the state y, the quantity at fault and its value. */
kf_reason kf_state_fault(const kf_model *model, const double *y);
