/* Every operation on one cell. */
#pragma once

#include "bordered_solve.h"
#include "jacobian.h"
#include "properties.h"

static const kf_cell_operations kf_one_cell_operations = {
    kf_dense_jacobian, kf_csr_jacobian,    kf_jacobian_times, kf_csr_pattern,
    kf_rates,          kf_standard_states, kf_mixture_thermo, kf_temperature};
