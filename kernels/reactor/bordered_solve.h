/* Solves (g I - J) x = b for a reactor's exact Jacobian, at the cost of its
 * sparse part.
 *
 * J is dense only through three scalars: the total concentration M, T, and the
 * expansion rate e. With their changes x_M, x_T and x_e as unknowns, and S the
 * sparse derivatives of wdot, the species rows are
 *
 *   ((g + e) I - S) x = b + dwdot/dM x_M + dwdot/dT x_T - C x_e.
 *
 * Three more rows close the system. Adding multiples of the species rows has
 * removed S from them. E, c and f are as in kf_point, and K = sum(c C).
 *
 *   x_M = sum(x)
 *   (g + heating_derivative / K) x_T + sum(((g + e) E + f c) x) / K
 *       + sum(E C) / K x_e = b_T + sum(E b) / K
 *   (g + f / T) x_M / M + (g - f / T) x_T / T = sum(b) / M + b_T / T
 *
 * Unless the pressure is constant, the last is just x_e = 0. */
#pragma once

#include "kernels/linear/sparse_solve.h"
#include "kernels/reactor/source.h"

/* What the species unknowns add to the M row and to the T row. */
typedef struct kf_moments {
  kf_lane M, T;
} kf_moments;

KF_INLINE kf_moments kf_moments_of(const kf_work *w, int n,
                                   const kf_stored *x) {
  kf_moments r = {kf_splat(KF_C(0)), kf_splat(KF_C(0))};
  KF_UNROLL_IF_SMALL
  for (int p = n - 1; p >= 0; p--) { /* as substitution finds them */
    r.M -= x[p];
    r.T += w->heat_row[p] * x[p];
  }
  return r;
}

KF_INLINE void kf_find_heat_row(const kf_tables *m, const kf_work *w,
                                KF_IN(kf_lane) g) {
  const kf_point *point = w->point;
  const kf_lane per_E = (g + point->expansion) * point->inverse_capacity;
  const kf_lane per_c = point->f * point->inverse_capacity;
  for (int p = 0; p < m->species_count; p++)
    w->heat_row[p] =
        per_E * w->point_E[m->lu.order[p]] + per_c * w->point_c[m->lu.order[p]];
}

/* By cofactors, which are indifferent to how unlike the rows' scales are.
 * Returns the determinant. */
KF_INLINE kf_lane kf_invert_3x3(kf_tile a, kf_stored inverse[3][3]) {
  KF_UNROLL
  for (int e = 0; e < 9; e++) {
    const int r = (e / 3 + 1) % 3;
    const int s = (e / 3 + 2) % 3;
    const int c = (e % 3 + 1) % 3;
    const int d = (e % 3 + 2) % 3;
    inverse[e % 3][e / 3] = a.at[r][c] * a.at[s][d] - a.at[r][d] * a.at[s][c];
  }
  const kf_lane determinant = a.at[0][0] * inverse[0][0] +
                              a.at[0][1] * inverse[1][0] +
                              a.at[0][2] * inverse[2][0];
  const kf_lane scale = KF_C(1) / determinant;
  KF_UNROLL
  for (int e = 0; e < 9; e++)
    inverse[e / 3][e % 3] *= scale;
  return determinant;
}

/* The border's rows, without the species unknowns. */
KF_INLINE kf_tile kf_border_rows(const kf_point *p, KF_IN(kf_lane) g,
                                 bool expands) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane one = kf_splat(KF_C(1));
  kf_tile a = {{{one, zero, zero},
                {zero, g + p->heating_derivative * p->inverse_capacity, zero},
                {zero, zero, one}}};
  if (expands) {
    a.at[1][2] = p->energy * p->inverse_capacity;
    a.at[2][0] = (g + p->f / p->T) / p->M;
    a.at[2][1] = (g - p->f / p->T) / p->T;
    a.at[2][2] = zero;
  }
  return a;
}

KF_KERNEL void kf_factor(void *reactor, const void *shift) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const int n = m->species_count;
  const bool expands = call->base.expands;
  kf_stored *block = (kf_stored *)call->work;
  const kf_work w = kf_work_in(m, block);
  const kf_lane g = *(const kf_lane *)shift;
  kf_find_heat_row(m, &w, g);
  kf_factor_species(m, &w, g + w.point->expansion);

  kf_tile a = kf_border_rows(w.point, g, expands);
  const kf_stored *columns[3] = {w.dwdot_dM, w.dwdot_dT, w.point_C};
  for (int j = 0; j < (expands ? 3 : 2); j++) {
    kf_stored *response = &w.responses[j * n + 0];
    kf_solve_species(m, block, columns[j], response);
    const kf_moments moments = kf_moments_of(&w, n, response);
    const kf_real sign = j < 2 ? KF_C(1) : KF_C(-1);
    a.at[0][j] += sign * moments.M;
    a.at[1][j] += sign * moments.T;
  }
  w.border->determinant = kf_invert_3x3(a, w.border->inverse);
}

KF_KERNEL void kf_solve(void *reactor, void *values) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const int n = m->species_count;
  const bool expands = call->base.expands;
  kf_stored *block = (kf_stored *)call->work;
  const kf_work w = kf_work_in(m, block);
  const kf_point *p = w.point;
  kf_stored *x_T = (kf_stored *)values;
  kf_stored *x = x_T + 1;

  const kf_lane b_T = *x_T + kf_dot(w.point_E, x, n) * p->inverse_capacity;
  const kf_lane b_e =
      expands ? kf_sum(x, n) / p->M + *x_T / p->T : kf_splat(KF_C(0));
  kf_solve_species(m, block, x, w.scratch);
  const kf_moments moments = kf_moments_of(&w, n, w.scratch);
  kf_lane border[3];
  KF_UNROLL
  for (int i = 0; i < 3; i++) {
    const kf_stored *row = w.border->inverse[i];
    border[i] = row[1] * (b_T - moments.T) - row[0] * moments.M + row[2] * b_e;
  }

  *x_T = border[1];
  for (int i = 0; expands && i < n; i++)
    w.scratch[i] -= w.responses[2 * n + i] * border[2];
  KF_UNROLL_IF_SMALL
  for (int i = 0; i < n; i++)
    x[m->lu.order[i]] = w.scratch[i] + w.responses[i] * border[0] +
                        w.responses[n + i] * border[1];
}

/* The determinant is the pivots' product times the border's, whose sign the
 * expansion's row reverses. */
KF_KERNEL void kf_determinant_sign(void *reactor, void *result) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_work w = kf_work_in(m, (kf_stored *)call->work);
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane usual = kf_splat(call->base.expands ? KF_C(-1) : KF_C(1));
  kf_mask reversed = kf_less(w.border->determinant, zero);
  for (int i = 0; i < m->species_count; i++)
    reversed ^= kf_less(w.inverse_pivots[i], zero);
  *(kf_lane *)result = kf_select(reversed, -usual, usual);
}
