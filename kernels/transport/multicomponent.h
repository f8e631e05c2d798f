/* Multicomponent transport. Give kf_multicomponent_prepare a state and a work
 * array, and then give that array to any of:
 *
 *   kf_stefan_maxwell_fluxes    fluxes by ordinary diffusion
 *   kf_thermal_transport        conductivity and thermal diffusion
 *   kf_solve_diffusion_matrix   the matrix of diffusion coefficients
 *
 * Of the call, they use only the tables. */
#pragma once

#include "kernels/transport/diffusion_matrix.h"
#include "kernels/transport/thermal.h"

/* In lanes. The fluxes need less than thermal transport does. */
KF_KERNEL size_t kf_multicomponent_work_size(const kf_tables *m) {
  kf_arrays thermal = {NULL, 0};
  kf_arrays matrix = {NULL, 0};
  kf_take_thermal_work(m, &thermal, true);
  kf_take_matrix_work(m, &matrix, true);
  return thermal.used > matrix.used ? thermal.used : matrix.used;
}
