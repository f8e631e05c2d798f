/* The block-tridiagonal LU of one group of unknowns.
 *
 * With L, D and U a point's three blocks, its Schur complement is
 * S = D - L P U, where P is the inverse of the last point's. L and U are
 * diagonal but for a few terms, so the inversion is the only work of order n^3.
 */
#pragma once

#include "studies/flame/linear/dense.h"
#include "studies/flame/linear/group_lu.h"

/* A band's block at one point, for the group's members. */
typedef struct block {
  int terms;
  double *diagonal, *columns, *rows;
} block;

typedef struct point_factors {
  double *inverse;
  block lower, upper;
} point_factors;

KF_INLINE block block_in(const kf_group_lu *lu, const kf_band *band,
                         double *values) {
  const ptrdiff_t n = kf_padded(lu->count);
  const int terms = lu->has_terms ? band->terms : 0;
  return (block){terms, values, values + n, values + n * (1 + terms)};
}

KF_INLINE point_factors factors_at(const kf_group_lu *lu, int point) {
  const ptrdiff_t n = kf_padded(lu->count);
  point_factors f = {.inverse = lu->factors + point * kf_factors_per_point(lu)};
  f.lower = block_in(lu, &lu->matrix->lower, f.inverse + n * n);
  f.upper = block_in(lu, &lu->matrix->upper, f.lower.rows + n * f.lower.terms);
  return f;
}

KF_INLINE void gather(const kf_group_lu *lu, const double *table, double sign,
                      double *values) {
  const ptrdiff_t pitch = lu->matrix->pitch;
  for (int i = 0; i < lu->count; i++)
    values[i] = sign * table[lu->members[i] * pitch];
  for (int i = lu->count; i < kf_padded(lu->count); i++)
    values[i] = 0;
}

static void gather_block(const kf_group_lu *lu, const kf_band *band, int point,
                         double sign, block to) {
  const ptrdiff_t n = kf_padded(lu->count);
  gather(lu, band->diagonal + point, sign, to.diagonal);
  for (int t = 0; t < to.terms; t++) {
    gather(lu, band->columns[t] + point, sign, to.columns + t * n);
    gather(lu, band->rows[t] + point, 1, to.rows + t * n);
  }
}

/* For each of the chemistry's entries within the group, lists its row in the
 * table of values and its place in a dense block. `local` is workspace. */
static int list_entries(const kf_group_lu *lu, int *local, int *entries) {
  const kf_flame_matrix *m = lu->matrix;
  const kf_chemistry_pattern p = m->pattern;
  int count = 0;
  for (int k = 0; k < m->size; k++)
    local[k] = -1;
  for (int i = 0; i < lu->count; i++)
    local[lu->members[i]] = i;
  for (int i = 0; i < lu->count && lu->members[i] < m->species; i++)
    for (int e = p.starts[lu->members[i]]; e < p.starts[lu->members[i] + 1];
         e++)
      if (local[p.columns[e]] >= 0) {
        entries[count++] = p.places[e];
        entries[count++] = local[p.columns[e]] * kf_padded(lu->count) + i;
      }
  return count;
}

/* S = -L P U. The outer blocks are kept with their signs changed. */
static void eliminate(const kf_group_lu *lu, point_factors last, block lower,
                      double *S) {
  const int order = kf_padded(lu->count);
  const ptrdiff_t n = order;
  const block upper = last.upper;
  const int widened = (upper.terms + TILE_COLUMNS - 1) & -TILE_COLUMNS;
  double *PU = lu->work;
  double *thin = PU + n * n;
  for (ptrdiff_t c = 0; c < n; c++)
    for (ptrdiff_t i = 0; i < n; i += KF_WIDTH)
      kf_store(PU + c * n + i,
               kf_load(last.inverse + c * n + i) * upper.diagonal[c]);
  if (upper.terms) {
    /* Any extra columns are read from upper.rows, and are not used. */
    memset(thin, 0, (size_t)(widened * n) * sizeof *thin);
    add_product((product){n, order, last.inverse, upper.columns, 1, n}, 0,
                widened, thin);
    add_product((product){n, upper.terms, thin, upper.rows, n, 1}, 0, order,
                PU);
  }
  for (ptrdiff_t c = 0; c < n; c++) {
    for (ptrdiff_t i = 0; i < n; i += KF_WIDTH)
      kf_store(S + c * n + i,
               -kf_load(lower.diagonal + i) * kf_load(PU + c * n + i));
    for (int t = 0; t < lower.terms; t++)
      thin[t * n + c] = -dot(n, lower.rows + t * n, PU + c * n);
  }
  if (lower.terms)
    add_product((product){n, lower.terms, lower.columns, thin, n, 1}, 0, order,
                S);
}

/* S += D, but for the chemistry. */
static void add_centre(const kf_group_lu *lu, int point, double *S) {
  const kf_flame_matrix *m = lu->matrix;
  const int order = kf_padded(lu->count);
  const ptrdiff_t n = order;
  const block centre = block_in(lu, &m->centre, lu->work);
  gather_block(lu, &m->centre, point, 1, centre);
  if (centre.terms)
    add_product((product){n, centre.terms, centre.columns, centre.rows, n, 1},
                0, order, S);
  const ptrdiff_t T_row = lu->count - (m->size - m->species);
  for (ptrdiff_t i = 0; i < lu->count; i++) {
    const ptrdiff_t at = lu->members[i] * m->pitch + point;
    S[i * n + i] += centre.diagonal[i] + m->shift * m->mass[at];
    if (lu->has_terms)
      S[i * n + T_row] += m->shift * m->energy_mass[at];
  }
  for (ptrdiff_t i = lu->count; i < n; i++)
    S[i * n + i] = 1;
}

static int factor_group(const kf_group_lu *lu) {
  const kf_flame_matrix *m = lu->matrix;
  const int n = kf_padded(lu->count);
  int *entries = lu->indices + kf_padded(m->size);
  const int listed = list_entries(lu, lu->indices, entries);
  int sign = 1;
  for (int j = 0; j < m->points && sign; j++) {
    const point_factors f = factors_at(lu, j);
    gather_block(lu, &m->lower, j, -1, f.lower);
    gather_block(lu, &m->upper, j, -1, f.upper);
    if (j > 0)
      eliminate(lu, factors_at(lu, j - 1), f.lower, f.inverse);
    else
      memset(f.inverse, 0, (size_t)n * (size_t)n * sizeof *f.inverse);
    add_centre(lu, j, f.inverse);
    for (int e = 0; e < listed; e += 2)
      f.inverse[entries[e + 1]] += m->chemistry[entries[e] * m->pitch + j];
    sign *= invert(n, f.inverse, lu->indices, lu->work);
  }
  return sign;
}

/* y += block x */
KF_INLINE void add_block_times(ptrdiff_t n, block b, const double *x,
                               double *y) {
  for (ptrdiff_t i = 0; i < n; i += KF_WIDTH)
    kf_add_to(y + i, kf_load(b.diagonal + i) * kf_load(x + i));
  for (int t = 0; t < b.terms; t++) {
    const double along = dot(n, b.rows + t * n, x);
    for (ptrdiff_t i = 0; i < n; i += KF_WIDTH)
      kf_add_to(y + i, kf_load(b.columns + t * n + i) * along);
  }
}

static void solve_group(const kf_group_lu *lu, const double *b, double *x) {
  const kf_flame_matrix *m = lu->matrix;
  const ptrdiff_t n = kf_padded(lu->count);
  double *side = lu->work;
  double *z = side + n;
  memset(z, 0, (size_t)(n * m->points) * sizeof *z);
  for (int j = 0; j < m->points; j++) {
    const point_factors f = factors_at(lu, j);
    gather(lu, b + j, 1, side);
    if (j > 0)
      add_block_times(n, f.lower, z + (j - 1) * n, side);
    add_matrix_times(n, f.inverse, side, z + j * n);
  }
  for (int j = m->points - 2; j >= 0; j--) {
    const point_factors f = factors_at(lu, j);
    memset(side, 0, (size_t)n * sizeof *side);
    add_block_times(n, f.upper, z + (j + 1) * n, side);
    add_matrix_times(n, f.inverse, side, z + j * n);
  }
  for (int i = 0; i < lu->count; i++)
    for (int j = 0; j < m->points; j++)
      x[lu->members[i] * m->pitch + j] = z[j * n + i];
}
