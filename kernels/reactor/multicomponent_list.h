/* Multicomponent transport for plain arrays of states, a lane each. The call's
 * `work` has the size below, and is not the reactor's usual workspace. */
#pragma once

#include "kernels/reactor/state_list.h"
#include "kernels/transport/multicomponent.h"

/* In scalars: one array as long as y, then the kernels' work. */
KF_KERNEL size_t kf_multicomponent_list_size(const void *tables) {
  const kf_tables *m = kf_tables_of(tables);
  return ((size_t)m->species_count + 1 + kf_multicomponent_work_size(m)) *
         KF_WIDTH;
}

/* Each state gets its conductivity and then each DT in `thermal`, and its
 * matrix by columns in D. Either may be NULL. */
KF_KERNEL void kf_multicomponent_list(const kf_call *call, size_t count,
                                      const kf_datum *states, kf_datum *thermal,
                                      kf_datum *D) {
  const size_t n = (size_t)kf_tables_of(call->tables)->species_count;
  kf_stored *values = (kf_stored *)call->work;
  kf_stored *work = values + n + 1;
  for (size_t first = 0; first < count; first += KF_WIDTH) {
    const size_t left = count - first;
    kf_gather_rows(states + first * (n + 1), left, n + 1, values);
    kf_multicomponent_prepare(call, values, work);
    if (thermal) {
      kf_thermal_transport(call, work, values, values + 1);
      kf_scatter_rows(values, left, n + 1, thermal + first * (n + 1));
    }
    if (!D)
      continue;
    kf_solve_diffusion_matrix(call, work);
    for (size_t j = 0; j < n; j++) {
      kf_diffusion_column(call, work, (int)j, values);
      kf_scatter_parts(values, left, n, n * n, D + (first * n + j) * n);
    }
  }
}

/* Each state has `directions` gradients of every mole fraction, one direction
 * after another, and gets as many fluxes. */
KF_KERNEL void kf_flux_list(const kf_call *call, size_t count,
                            const kf_datum *states, size_t directions,
                            const kf_datum *grad_X, kf_datum *fluxes) {
  const size_t n = (size_t)kf_tables_of(call->tables)->species_count;
  const size_t length = directions * n;
  kf_stored *values = (kf_stored *)call->work;
  kf_stored *work = values + n + 1;
  for (size_t first = 0; first < count; first += KF_WIDTH) {
    const size_t left = count - first;
    kf_gather_rows(states + first * (n + 1), left, n + 1, values);
    kf_multicomponent_prepare(call, values, work);
    for (size_t at = first * length; at < (first + 1) * length; at += n) {
      kf_gather_parts(grad_X + at, left, n, length, values);
      kf_stefan_maxwell_fluxes(call, work, values, values);
      kf_scatter_parts(values, left, n, length, fluxes + at);
    }
  }
}
