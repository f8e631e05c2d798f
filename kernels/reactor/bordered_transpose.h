/* Solves with the transpose of g I - J, on the factors of bordered_solve.h.
 * kf_solve is a chain of linear maps, and this applies their transposes in the
 * reverse order. */
#pragma once

#include "kernels/linear/transposed_solve.h"
#include "kernels/reactor/bordered_solve.h"

KF_KERNEL void kf_solve_transposed(void *reactor, kf_stored *values) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const int n = m->species_count;
  const bool expands = call->base.expands;
  const kf_work w = kf_work_in(m, (kf_stored *)call->work);
  const kf_point *p = w.point;
  const kf_lane zero = kf_splat(KF_C(0));
  kf_stored *x = values + 1;
  kf_stored *ordered = w.scratch;

  for (int i = 0; i < n; i++)
    ordered[i] = x[m->lu.order[i]];
  const kf_lane b_M = kf_dot(w.responses, ordered, n);
  const kf_lane b_T = kf_dot(w.responses + n, ordered, n) + values[0];
  const kf_lane b_e = expands ? -kf_dot(w.responses + 2 * n, ordered, n) : zero;
  kf_lane border[3];
  for (int j = 0; j < 3; j++)
    border[j] = w.border->inverse[0][j] * b_M + w.border->inverse[1][j] * b_T +
                w.border->inverse[2][j] * b_e;

  for (int i = 0; i < n; i++)
    ordered[i] += border[0] - border[1] * w.heat_row[i];
  kf_solve_species_transposed(m, &w, ordered);

  const kf_lane per_energy = border[1] * p->inverse_capacity;
  const kf_lane per_mole = expands ? border[2] / p->M : zero;
  values[0] = border[1] + (expands ? border[2] / p->T : zero);
  for (int i = 0; i < n; i++) {
    const int species = m->lu.order[i];
    x[species] = ordered[i] + per_energy * w.point_E[species] + per_mole;
  }
}
