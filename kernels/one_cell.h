/* Every operation on one cell, for the library. */
#pragma once

#include "jacobian_forms.h"
#include "operations.h"
#include "properties.h"
#include "sensitivity.h"

static const kf_cell_operations kf_one_cell_operations = {
    kf_species_jacobian,
    kf_csr_jacobian,
    kf_jacobian_times,
    kf_csr_pattern,
    kf_rates,
    kf_standard_states,
    kf_mixture_thermo,
    kf_temperature,
    kf_rate_slope,
    kf_rate_slopes_transposed,
    kf_jacobian_transposed};
