/* Products and inverses of small dense matrices, which are stored by columns.
 * Their order n is a multiple of KF_WIDEST_LANES.
 *
 * They are our own, so that the core needs no LAPACK. */
#pragma once

#include "studies/flame/linear/lanes.h"
#include "studies/flame/linear/matrix.h"

#include <math.h>

/* A tile of a product is kept in registers, of which AVX2 has 16. */
enum { TILE_VECTORS = 3, TILE_COLUMNS = 4, PANEL = KF_WIDEST_LANES };

/* C += A B, where A and C have n rows. B(k, c) is B[k * down + c * across]. */
typedef struct product {
  ptrdiff_t n;
  int depth; /* the columns of A */
  const double *A, *B;
  ptrdiff_t down, across;
} product;

KF_INLINE void add_tile(const product *p, ptrdiff_t row, ptrdiff_t column,
                        int vectors, int columns, double *C) {
  kf_lane sums[TILE_COLUMNS * TILE_VECTORS];
  const ptrdiff_t n = p->n;
  const double *A = p->A + row;
  const double *B = p->B + column * p->across;
  C += column * n + row;
  KF_UNROLL
  for (ptrdiff_t e = 0; e < (ptrdiff_t)columns * vectors; e++)
    sums[e] = kf_load(C + e / vectors * n + e % vectors * KF_WIDTH);
  for (int k = 0; k < p->depth; k++, A += n, B += p->down) {
    KF_UNROLL
    for (ptrdiff_t e = 0; e < (ptrdiff_t)columns * vectors; e++)
      sums[e] +=
          kf_load(A + e % vectors * KF_WIDTH) * B[e / vectors * p->across];
  }
  KF_UNROLL
  for (ptrdiff_t e = 0; e < (ptrdiff_t)columns * vectors; e++)
    kf_store(C + e / vectors * n + e % vectors * KF_WIDTH, sums[e]);
}

/* For the columns from `first` to `end`, which are multiples of TILE_COLUMNS.
 */
static void add_product(product p, int first, int end, double *C) {
  for (int c = first; c < end; c += TILE_COLUMNS)
    for (ptrdiff_t row = 0; row < p.n;) {
      const ptrdiff_t left = (p.n - row) / KF_WIDTH;
      const ptrdiff_t vectors = left == 4 ? 2 : left < 3 ? left : 3;
      if (vectors == 3)
        add_tile(&p, row, c, 3, TILE_COLUMNS, C);
      else if (vectors == 2)
        add_tile(&p, row, c, 2, TILE_COLUMNS, C);
      else
        add_tile(&p, row, c, 1, TILE_COLUMNS, C);
      row += vectors * KF_WIDTH;
    }
}

/* y += A x. Four columns at a time, since A comes from memory in that order. */
static void add_matrix_times(ptrdiff_t n, const double *A, const double *x,
                             double *y) {
  for (ptrdiff_t k = 0; k < n; k += 4, A += 4 * n) {
    const kf_lane by[4] = {kf_splat(x[k]), kf_splat(x[k + 1]),
                           kf_splat(x[k + 2]), kf_splat(x[k + 3])};
    for (ptrdiff_t i = 0; i < n; i += KF_WIDTH)
      kf_add_to(y + i, (kf_load(A + i) * by[0] + kf_load(A + n + i) * by[1]) +
                           (kf_load(A + 2 * n + i) * by[2] +
                            kf_load(A + 3 * n + i) * by[3]));
  }
}

KF_INLINE double dot(ptrdiff_t n, const double *a, const double *b) {
  kf_lane sums = kf_splat(0);
  for (ptrdiff_t i = 0; i < n; i += KF_WIDTH)
    sums += kf_load(a + i) * kf_load(b + i);
  double sum = 0;
  KF_UNROLL
  for (int lane = 0; lane < KF_WIDTH; lane++)
    sum += KF_LANE(sums, lane);
  return sum;
}

/* The diagonal is kept unless it is far smaller than the rest of its column.
 * That is rare, and an exchange would mix the round-off of a major species
 * into the row of a trace one. */
KF_INLINE ptrdiff_t choose_pivot(ptrdiff_t n, const double *column,
                                 ptrdiff_t k) {
  const double limit = 1e4 * fabs(column[k]);
  kf_lane largest = kf_splat(0);
  for (ptrdiff_t i = k / KF_WIDTH * KF_WIDTH; i < n; i += KF_WIDTH)
    largest = kf_max(largest, kf_abs(kf_load(column + i)));
  ptrdiff_t pivot = k;
  if (kf_any(kf_less(kf_splat(limit), largest)))
    for (ptrdiff_t i = k + 1; i < n; i++)
      pivot = fabs(column[i]) > fabs(column[pivot]) ? i : pivot;
  return fabs(column[pivot]) > limit ? pivot : k;
}

KF_INLINE void exchange(ptrdiff_t n, ptrdiff_t stride, double *a, double *b) {
  for (ptrdiff_t i = 0; a != b && i < n * stride; i += stride) {
    const double kept = a[i];
    a[i] = b[i];
    b[i] = kept;
  }
}

/* One step of Gauss-Jordan elimination in place, within a panel of columns. The
 * pivot is in the row k, and in the panel's column c. */
KF_INLINE void eliminate_in_panel(ptrdiff_t n, double *panel, ptrdiff_t k,
                                  ptrdiff_t c) {
  static const double counting[KF_WIDEST_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
  const double inverse = 1 / panel[c * n + k];
  kf_lane pivot_row[PANEL];
  KF_UNROLL
  for (ptrdiff_t d = 0; d < PANEL; d++)
    pivot_row[d] = kf_splat(panel[d * n + k] * inverse);
  kf_lane rows = kf_load(counting) - (double)k;
  for (ptrdiff_t i = 0; i < n; i += KF_WIDTH, rows += KF_WIDTH) {
    const kf_mask is_pivot = kf_less(kf_abs(rows), kf_splat(0.5));
    const kf_lane multiples = kf_load(panel + c * n + i);
    KF_UNROLL
    for (ptrdiff_t d = 0; d < PANEL; d++)
      kf_store(panel + d * n + i, kf_select(is_pivot, pivot_row[d],
                                            kf_load(panel + d * n + i) -
                                                multiples * pivot_row[d]));
    kf_store(panel + c * n + i,
             kf_select(is_pivot, kf_splat(inverse), -multiples * inverse));
  }
}

/* Does to the other columns what has been done in the panel that starts at k.
 */
KF_INLINE void update_from_panel(int n, double *A, int k, double *pivot_rows) {
  for (ptrdiff_t c = 0; c < n; c++)
    for (int i = 0; (c < k || c >= k + PANEL) && i < PANEL; i += KF_WIDTH) {
      kf_store(pivot_rows + c * PANEL + i, kf_load(A + c * n + k + i));
      kf_store(A + c * n + k + i, kf_splat(0));
    }
  const product p = {n, PANEL, A + (ptrdiff_t)k * n, pivot_rows, 1, PANEL};
  add_product(p, 0, k, A);
  add_product(p, k + PANEL, n, A);
}

/* Inverts A in place, and returns the sign of its determinant, or 0 if a pivot
 * is 0 or not finite. `pivots` has room for n, and `work` for PANEL times as
 * many. */
static int invert(int order, double *A, int *pivots, double *work) {
  bool is_negative = false;
  const ptrdiff_t n = order;
  for (int first = 0; first < order; first += PANEL) {
    for (ptrdiff_t k = first; k < first + PANEL; k++) {
      pivots[k] = (int)choose_pivot(n, A + k * n, k);
      exchange(n, n, A + k, A + pivots[k]);
      if (!isnormal(A[k * n + k]))
        return 0;
      is_negative ^= (A[k * n + k] < 0) != (pivots[k] != k);
      eliminate_in_panel(n, A + first * n, k, k - first);
    }
    update_from_panel(order, A, first, work);
  }
  for (ptrdiff_t k = n - 1; k >= 0; k--)
    exchange(n, 1, A + k * n, A + pivots[k] * n);
  return is_negative ? -1 : 1;
}
