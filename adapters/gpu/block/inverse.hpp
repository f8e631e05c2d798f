/* Solves with g I - J on a block of threads.
 *
 * Substitution takes one row after another, so it would leave most threads
 * idle. Instead, the matrix is inverted by Gauss-Jordan elimination, and each
 * solve is one product. As in sparse_lu.h there is no pivoting.
 *
 * The matrix stays in the workers' registers. They form a square, among whose
 * rows and columns the matrix's are dealt out in turn. */
#pragma once

#include "adapters/gpu/block/source.hpp"
#include "kernels/linear/sparse_lu.h"

/* A worker's part of the matrix. Element (r, c) is in the matrix's row
 * r * side + row, and its column c * side + column. */
struct kf_matrix_tile {
  double at[KF_TILE][KF_TILE];
  int row, column;
};

#define KF_ACROSS_TILE(r)                                                      \
  KF_UNROLL                                                                    \
  for (int r = 0; r < KF_TILE; r++)

KF_INLINE int kf_side_of_square() {
  return kf_reactor_state.launch.sharing.side;
}
KF_INLINE int kf_matrix_size() { return kf_reactor_state.launch.job.size; }

/* A worker beyond the square has no part. */
KF_INLINE bool kf_is_held(const kf_matrix_tile &t) {
  return t.column < kf_side_of_square();
}

/* In doubles. It holds a vector for each row or column of workers, or else two
 * pivots with their rows and columns. */
KF_INLINE int kf_exchange_for_matrix(int side) {
  return (side > 5 ? side : 5) * side * KF_TILE;
}

/* The total of element i over the vectors in the exchange. */
KF_INLINE double kf_total_of_vectors(int i) {
  const int side = kf_side_of_square();
  const double *values = kf_exchange() + i;
  double sum = 0;
#ifdef __CUDACC__
#pragma unroll 8
#endif
  for (int k = 0; k < side; k++)
    sum += values[k * side * KF_TILE];
  return sum;
}

/* Leaves in the exchange each tile's sums down its columns, with weights by
 * species or else none. */
KF_INLINE void kf_sum_tile_columns(const kf_matrix_tile &t,
                                   const double *weights) {
  const int side = kf_side_of_square();
  double sums[KF_TILE] = {};
  KF_ACROSS_TILE (r) {
    const int i = r * side + t.row;
    const double weight =
        weights && i > 0 && i < kf_matrix_size() ? weights[i - 1] : 1;
    KF_ACROSS_TILE (c)
      sums[c] += weight * t.at[r][c];
  }
  KF_ACROSS_TILE (c)
    kf_exchange()[(t.row * KF_TILE + c) * side + t.column] = sums[c];
}

/* Fills the tile with wdot's derivatives in C. */
KF_INLINE void kf_load_tile(kf_matrix_tile &t, int worker) {
  const int tiles = kf_side_of_square() * kf_side_of_square();
  const unsigned short *entries =
      kf_reactor_state.launch.sharing.tile_entries + worker;
  const double *values = kf_reactor_state.work.dwdot_dC;
  KF_ACROSS_TILE (r)
    KF_ACROSS_TILE (c)
      t.at[r][c] = values[entries[(r * KF_TILE + c) * tiles]];
}

/* What turns those derivatives into g I - J: see kf_expand_rows. */
struct kf_matrix_terms {
  double shift;
  const double *df, *de; /* the latter is NULL without expansion */
};

KF_INLINE void kf_complete_tile(kf_matrix_tile &t,
                                const kf_matrix_terms &terms) {
  const kf_work *w = &kf_reactor_state.work;
  const int side = kf_side_of_square();
  const int size = kf_matrix_size();
  KF_ACROSS_TILE (r) {
    const int i = r * side + t.row;
    const bool is_species = i > 0 && i < size;
    const double by_M = is_species ? w->dwdot_dM[i - 1] : 0;
    KF_ACROSS_TILE (c)
      t.at[r][c] = c * side + t.column < size ? -t.at[r][c] - by_M : 0;
    if (is_species && t.column == 0)
      t.at[r][0] = -w->dwdot_dT[i - 1];
    if (is_species && terms.de) {
      KF_ACROSS_TILE (c)
        if (c * side + t.column < size)
          t.at[r][c] += w->point_C[i - 1] * terms.de[c * side + t.column];
    }
    if (is_species && t.row == t.column)
      t.at[r][r] += terms.shift + w->point->expansion;
  }
  if (t.row != 0)
    return;
  KF_ACROSS_TILE (c)
    t.at[0][c] =
        c * side + t.column < size ? -terms.df[c * side + t.column] : 0;
  if (t.column == 0)
    t.at[0][0] += terms.shift;
}

/* A pivot's row, its column and itself. Pivots use two such places in turn, so
 * that each needs only one barrier. */
struct kf_pivot_place {
  double *row, *column, *pivot;
};

KF_INLINE kf_pivot_place kf_place_of_pivot(double *exchange, int side, int k) {
  const int length = side * KF_TILE;
  double *row = exchange + (k & 1) * (2 * length + 1);
  return {row, row + length, row + 2 * length};
}

/* Moves the tile's part of a pivot's row and column out to that place. The
 * pivot is at (p, p) in the tile of the worker (owner, owner). Giving it the
 * values 1 and -1 there lets one formula update every element. */
KF_INLINE void kf_publish_pivot(kf_matrix_tile &t, int p, int owner, int side,
                                const kf_pivot_place &place) {
  const bool has_row = t.row == owner && t.column < side;
  const bool has_column = t.column == owner;
  double *row = place.row + t.column * KF_TILE;
  double *column = place.column + t.row * KF_TILE;
  if (has_row) {
    KF_ACROSS_TILE (c) {
      row[c] = t.at[p][c];
      t.at[p][c] = 0;
    }
  }
  if (!has_column)
    return;
  KF_ACROSS_TILE (r) {
    column[r] = t.at[r][p];
    t.at[r][p] = 0;
  }
  if (has_row) {
    *place.pivot = row[p];
    row[p] = 1;
    column[p] = -1;
  }
}

KF_INLINE void kf_eliminate_pivot(kf_matrix_tile &t, double least,
                                  const kf_pivot_place &place) {
  double inverse = 0;
  double column[KF_TILE];
  kf_invert_pivot(*place.pivot, least, &inverse);
  KF_ACROSS_TILE (r)
    column[r] = place.column[t.row * KF_TILE + r];
  KF_ACROSS_TILE (c) {
    const double multiple = place.row[t.column * KF_TILE + c] * inverse;
    KF_ACROSS_TILE (r)
      t.at[r][c] -= column[r] * multiple;
  }
}

/* With a barrier for each pivot. */
KF_INLINE void kf_invert_tiles(kf_matrix_tile &t, double shift) {
  const int side = kf_side_of_square();
  const int size = kf_matrix_size();
  const double least = KF_NEGLIGIBLE * kf_abs(shift);
  double *exchange = kf_exchange();
  KF_ACROSS_TILE (p) {
    KF_ROLLED
    for (int owner = 0, k = p * side; owner < side && k < size; owner++, k++) {
      const kf_pivot_place place = kf_place_of_pivot(exchange, side, k);
      kf_publish_pivot(t, p, owner, side, place);
      kf_barrier_of_block();
      if (t.column < side)
        kf_eliminate_pivot(t, least, place);
    }
  }
}

KF_INLINE void kf_multiply_tile(const kf_matrix_tile &t, const double *x) {
  const int side = kf_side_of_square();
  double sums[KF_TILE] = {};
  KF_ACROSS_TILE (c) {
    const int j = c * side + t.column;
    const double value = j < kf_matrix_size() ? kf_in_shared(x)[j] : 0;
    KF_ACROSS_TILE (r)
      sums[r] += t.at[r][c] * value;
  }
  KF_ACROSS_TILE (r)
    kf_exchange()[(t.column * KF_TILE + r) * side + t.row] = sums[r];
}

/* A source term needs the registers, so the inverse is also kept in memory, and
 * read back afterwards. */
KF_INLINE void kf_save_tile(const kf_matrix_tile &t, int worker) {
  double *copy = kf_reactor_state.inverse + worker;
  const int workers = kf_board.workers;
  KF_ACROSS_TILE (r)
    KF_ACROSS_TILE (c)
      copy[(r * KF_TILE + c) * workers] = t.at[r][c];
}

KF_INLINE void kf_restore_tile(kf_matrix_tile &t, int worker) {
  const double *copy = kf_reactor_state.inverse + worker;
  const int workers = kf_board.workers;
  KF_ACROSS_TILE (r)
    KF_ACROSS_TILE (c)
      t.at[r][c] = copy[(r * KF_TILE + c) * workers];
}

struct kf_column_sums {
  const double *weights;
  double *totals;
};

/* A worker's side of the jobs that the functions below start. */
KF_INLINE void kf_do_matrix_job(int job, kf_matrix_tile &t, int worker) {
  if (job == KF_SOLVE_JOB) {
    double *x = kf_job_arguments<double *>();
    if (kf_is_held(t))
      kf_multiply_tile(t, x);
    kf_barrier_of_block();
    KF_OWN_TURNS (i, worker, 0, kf_matrix_size())
      x[i] = kf_total_of_vectors(i);
  } else if (job == KF_INVERT_JOB) {
    const kf_matrix_terms &terms = kf_job_arguments<kf_matrix_terms>();
    if (kf_is_held(t))
      kf_complete_tile(t, terms);
    kf_invert_tiles(t, terms.shift);
    kf_save_tile(t, worker);
  } else if (job == KF_SOURCE_JOB) {
    kf_prepare_on_worker(kf_job_arguments<const double *>(), worker, false);
    kf_find_rates_on_worker(worker);
    kf_restore_tile(t, worker);
  } else if (job == KF_LINEARISE_JOB) {
    kf_prepare_on_worker(kf_job_arguments<const double *>(), worker, true);
    kf_find_derivatives_on_worker(worker);
    t = {{}, t.row, t.column}; /* nothing needs the old inverse */
  } else {
    const kf_column_sums &sums = kf_job_arguments<kf_column_sums>();
    if (kf_is_held(t) && job == KF_LOAD_JOB)
      kf_load_tile(t, worker);
    if (kf_is_held(t))
      kf_sum_tile_columns(t, sums.weights);
    kf_barrier_of_block();
    KF_OWN_TURNS (i, worker, 0, kf_matrix_size())
      sums.totals[i] = kf_total_of_vectors(i);
  }
}

KF_KERNEL void kf_shared_factor(const kf_call *call, const double *shift) {
  const kf_work *w = &kf_reactor_state.work;
  const int size = kf_matrix_size();
  const bool expands = call->base.expands;
  double *df = w->scratch;
  double *de = w->scratch + size;
  kf_start_job(KF_LOAD_JOB, kf_column_sums{w->point_E, df});
  kf_pass_barriers(2);
  if (expands) {
    kf_start_job(KF_SUM_COLUMNS_JOB, kf_column_sums{NULL, de});
    kf_pass_barriers(2);
  }
  kf_finish_rows(w, size - 1, expands, df, de);

  kf_start_job(KF_INVERT_JOB, kf_matrix_terms{*shift, df, expands ? de : NULL});
  bool is_negative = false;
  for (int k = 0; k < size; k++) {
    kf_barrier_of_block();
    is_negative ^=
        *kf_place_of_pivot(kf_exchange(), kf_side_of_square(), k).pivot < 0;
  }
  kf_reactor_state.determinant_sign = is_negative ? -1 : 1;
  kf_barrier_of_block();
}

KF_INLINE void kf_shared_solve(const kf_call *, double *x) {
  kf_start_job(KF_SOLVE_JOB, x);
  kf_pass_barriers(2);
}

KF_INLINE void kf_shared_determinant_sign(const kf_call *, double *sign) {
  *sign = kf_reactor_state.determinant_sign;
}
