/* Every operation on one cell, for the library. */
#pragma once

#include "kernels/reactor/jacobian_forms.h"
#include "kernels/reactor/operations.h"
#include "kernels/reactor/properties.h"
#include "kernels/reactor/sensitivity.h"

static const kf_cell_operations kf_one_cell_operations = {
    kf_species_jacobian,
    kf_csr_jacobian,
    kf_jacobian_times,
    kf_csr_pattern,
    kf_rates,
    kf_standard_states,
    kf_mixture_thermo,
    kf_energy_density,
    kf_temperature,
    kf_rate_derivative,
    kf_rate_derivatives_transposed,
    kf_jacobian_transposed};
