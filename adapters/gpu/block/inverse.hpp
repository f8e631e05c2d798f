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

/* One row or column of a tile. With this padding, neighbouring strips lie in
 * different banks of the shared memory. */
struct alignas(16) kf_strip {
  double at[KF_TILE];
  double padding[10 - KF_TILE];
};

/* A worker's part of the matrix. Element (r, c) is in the matrix's row
 * r * side + row, and its column c * side + column. Elements beyond the matrix
 * hold finite values that nothing uses, and so do workers beyond the square. */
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
KF_INLINE kf_strip *kf_strips() { return (kf_strip *)kf_exchange(); }

/* In doubles. It holds a strip for each worker and a vector, or else two
 * pivots' rows and columns. */
KF_INLINE int kf_exchange_for_matrix(const kf_sharing *s) {
  return max(s->workers + s->side, 2 * (s->side + s->columns)) *
         (int)(sizeof(kf_strip) / sizeof(double));
}

/* Worker i's total of the `side` strips that hold element i of a vector. The
 * first is at its row times `across`, and the others lie `along` apart. */
KF_INLINE double kf_total_of_strips(const kf_matrix_tile &t, int across,
                                    int along) {
  const double *value = &kf_strips()[t.row * across].at[t.column];
  double sum = 0;
  KF_UNROLL_BY_FOUR
  for (int k = kf_side_of_square(); k > 0;
       k--, value += along * (int)(sizeof(kf_strip) / sizeof(double)))
    sum += *value;
  return sum;
}

/* The species of a tile's row r. T's row and those beyond the matrix have none,
 * so they get the nearest, which keeps the index in bounds. */
KF_INLINE int kf_species_of_row(const kf_matrix_tile &t, int r) {
  return max(min(r * kf_side_of_square() + t.row, kf_matrix_size() - 1) - 1, 0);
}

/* Fills the tile with wdot's derivatives in C. */
KF_INLINE void kf_load_tile(kf_matrix_tile &t, int worker) {
  const kf_tile_row *rows =
      kf_in_global(kf_reactor_state.launch.sharing.tile_rows) + worker;
  const double *values = kf_in_global(kf_reactor_state.work.dwdot_dC);
  KF_ACROSS_TILE (r) {
    const kf_tile_row entries = rows[r * kf_board.workers];
    KF_ACROSS_TILE (c)
      t.at[r][c] = values[entries.at[c]];
  }
}

struct kf_column_sums {
  const double *weights; /* by species, or NULL for none */
  double *totals;
};

/* With one barrier. */
KF_INLINE void kf_sum_columns(const kf_matrix_tile &t, int worker,
                              const kf_column_sums &job) {
  double sums[KF_TILE] = {};
  KF_ACROSS_TILE (r) {
    const double weight =
        job.weights ? kf_in_shared(job.weights)[kf_species_of_row(t, r)] : 1;
    KF_ACROSS_TILE (c)
      sums[c] += weight * t.at[r][c];
  }
  KF_ACROSS_TILE (c)
    kf_strips()[worker].at[c] = sums[c];
  kf_barrier_of_block();
  if (worker < kf_matrix_size())
    job.totals[worker] = kf_total_of_strips(t, kf_side_of_square(), 1);
}

/* What turns those derivatives into g I - J: see kf_expand_rows. */
struct kf_matrix_terms {
  double shift;
  const double *df, *de; /* the latter is NULL without expansion */
};

KF_INLINE double kf_in_column(const kf_matrix_tile &t, const double *row,
                              int c) {
  return kf_in_shared(
      row)[min(c * kf_side_of_square() + t.column, kf_matrix_size() - 1)];
}

KF_INLINE void kf_complete_tile(kf_matrix_tile &t,
                                const kf_matrix_terms &terms) {
  const kf_work *w = &kf_reactor_state.work;
  const double diagonal =
      t.row == t.column ? terms.shift + w->point->expansion : 0;
  KF_ACROSS_TILE (r) {
    const int i = kf_species_of_row(t, r);
    const double by_M = kf_in_shared(w->dwdot_dM)[i];
    const double first = kf_in_shared(t.column ? w->dwdot_dM : w->dwdot_dT)[i];
    KF_ACROSS_TILE (c)
      t.at[r][c] = -t.at[r][c] - (c ? by_M : first);
    t.at[r][r] += diagonal;
  }
  if (terms.de) {
    KF_ACROSS_TILE (r)
      KF_ACROSS_TILE (c)
        t.at[r][c] += kf_in_shared(w->point_C)[kf_species_of_row(t, r)] *
                      kf_in_column(t, terms.de, c);
  }
  if (t.row == 0) {
    KF_ACROSS_TILE (c)
      t.at[0][c] =
          (c || t.column ? 0 : terms.shift) - kf_in_column(t, terms.df, c);
  }
}

/* Moves each element one place up and to the left, round the tile. The pivots
 * are then always at (0, 0), so that one short loop serves them all. */
KF_INLINE void kf_rotate_tile(kf_matrix_tile &t) {
  const kf_matrix_tile before = t;
  KF_ACROSS_TILE (r)
    KF_ACROSS_TILE (c)
      t.at[r][c] = before.at[(r + 1) % KF_TILE][(c + 1) % KF_TILE];
}

/* One step of the elimination, with one barrier. The pivot is in the tile of
 * the worker (owner, owner). Its row and column are published in strips, by
 * worker, and replaced by zeros. With the pivot's own place in them taken as 1
 * and -1, one formula then updates every element. Returns the pivot. */
KF_INLINE double kf_eliminate_pivot(kf_matrix_tile &t, int owner, double least,
                                    kf_strip *rows, kf_strip *columns) {
  const bool has_row = t.row == owner;
  const bool has_column = t.column == owner;
  KF_ACROSS_TILE (k) {
    if (has_row)
      rows[t.column].at[k] = t.at[0][k];
    if (has_column)
      columns[t.row].at[k] = t.at[k][0];
  }
  kf_barrier_of_block();
  const double pivot = rows[owner].at[0];
  kf_strip row = rows[t.column];
  kf_strip column = columns[t.row];
  double inverse = 0;
  kf_invert_pivot(pivot, least, &inverse);
  row.at[0] = has_column ? 1 : row.at[0];
  column.at[0] = has_row ? -1 : column.at[0];
  KF_ACROSS_TILE (c) {
    const double multiple = row.at[c] * inverse;
    KF_ACROSS_TILE (r) {
      const bool is_replaced = (!r && has_row) || (!c && has_column);
      t.at[r][c] = (is_replaced ? 0 : t.at[r][c]) - column.at[r] * multiple;
    }
  }
  return pivot;
}

/* Pivots use two sets of strips in turn, so that each needs only one barrier.
 */
KF_INLINE void kf_invert_tiles(kf_matrix_tile &t, int worker, double shift) {
  const int side = kf_same_in_warp(kf_side_of_square());
  const int size = kf_same_in_warp(kf_matrix_size());
  const double least = KF_NEGLIGIBLE * kf_abs(shift);
  kf_strip *columns = kf_strips();
  kf_strip *rows = columns + side;
  int other = side + kf_reactor_state.launch.sharing.columns;
  int negatives = 0;
  KF_ROLLED
  for (int first = 0; first < side * KF_TILE; first += side) {
    KF_ROLLED
    for (int owner = 0; owner < min(side, size - first); owner++) {
      negatives += kf_eliminate_pivot(t, owner, least, rows, columns) < 0;
      rows += other;
      columns += other;
      other = -other;
    }
    kf_rotate_tile(t);
  }
  if (worker == 0)
    kf_reactor_state.determinant_sign = negatives & 1 ? -1 : 1;
}

/* A source term needs the registers, so the inverse is also kept in memory, and
 * read back afterwards. Neighbouring workers' values lie side by side there. */
enum { KF_SAVED_TOGETHER = 32 };

KF_INLINE double *kf_saved_tile(int worker) {
  const int place = worker & (KF_SAVED_TOGETHER - 1);
  return kf_in_global(kf_reactor_state.inverse) +
         (worker - place) * KF_TILE * KF_TILE + place;
}

KF_INLINE void kf_save_tile(const kf_matrix_tile &t, double *copy) {
  KF_ACROSS_TILE (r)
    KF_ACROSS_TILE (c)
      kf_store_once(copy + (r * KF_TILE + c) * KF_SAVED_TOGETHER, t.at[r][c]);
}

KF_INLINE void kf_restore_tile(kf_matrix_tile &t, const double *copy) {
  KF_ACROSS_TILE (r)
    KF_ACROSS_TILE (c)
      t.at[r][c] = kf_load_once(copy + (r * KF_TILE + c) * KF_SAVED_TOGETHER);
}

/* Solves `count` times, first for the factor times `from`, and then for the
 * factor times the last solution. The solutions lie one after another. */
struct kf_solves {
  const double *from;
  double *solutions;
  double factor;
  int count;
};

/* With two barriers for each solve. Worker i looks after element i. */
KF_INLINE void kf_multiply_by_tiles(const kf_matrix_tile &t, int worker,
                                    const kf_solves &job) {
  const int size = kf_matrix_size();
  const int side = kf_side_of_square();
  kf_strip *vector = kf_strips() + kf_board.workers;
  double *solution = kf_in_shared(job.solutions) + worker;
  double element = worker < size ? kf_in_shared(job.from)[worker] : 0;
  KF_ROLLED
  for (int left = kf_same_in_warp(job.count); left > 0;
       left--, solution += size) {
    if (t.column < KF_TILE)
      vector[t.row].at[t.column] = job.factor * element;
    kf_barrier_of_block();
    const kf_strip x = vector[min(t.column, side - 1)];
    double sums[KF_TILE] = {};
    KF_ACROSS_TILE (c)
      KF_ACROSS_TILE (r)
        sums[r] += t.at[r][c] * x.at[c];
    KF_ACROSS_TILE (r)
      kf_strips()[worker].at[r] = sums[r];
    kf_barrier_of_block();
    if (worker < size)
      *solution = element = kf_total_of_strips(t, 1, side);
  }
}

/* A worker's side of the named jobs. */
KF_INLINE void kf_do_matrix_job(int job, kf_matrix_tile &t, int worker) {
  if (job == KF_SOLVE_JOB) {
    kf_multiply_by_tiles(t, worker, kf_solves(kf_job_arguments<kf_solves>()));
  } else if (job == KF_SOURCE_JOB) {
    kf_prepare_on_worker(kf_job_arguments<const double *>(), worker, false);
    kf_find_rates_on_worker(worker);
    kf_restore_tile(t, kf_saved_tile(worker));
  } else if (job == KF_LINEARISE_JOB) {
    kf_prepare_on_worker(kf_job_arguments<const double *>(), worker, true);
    kf_find_derivatives_on_worker(worker);
    t = {{}, t.row, t.column}; /* nothing needs the old inverse */
  } else if (job == KF_INVERT_JOB) {
    const kf_matrix_terms terms = kf_job_arguments<kf_matrix_terms>();
    kf_complete_tile(t, terms);
    kf_invert_tiles(t, worker, terms.shift);
    kf_save_tile(t, kf_saved_tile(worker));
  } else {
    if (job == KF_LOAD_JOB)
      kf_load_tile(t, worker);
    kf_sum_columns(t, worker, kf_job_arguments<kf_column_sums>());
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
  kf_pass_barriers(size + 1);
}

KF_INLINE void kf_run_solves(const kf_solves &solves) {
  kf_start_job(KF_SOLVE_JOB, solves);
  kf_pass_barriers(2 * solves.count + 1);
}

KF_INLINE void kf_shared_solve(const kf_call *, double *x) {
  kf_run_solves({x, x, 1, 1});
}

KF_INLINE void kf_shared_solve_chain(const kf_call *, double shift, double *x,
                                     int count) {
  kf_run_solves({x, x + kf_matrix_size(), shift, count});
}

KF_INLINE void kf_shared_determinant_sign(const kf_call *, double *sign) {
  *sign = kf_reactor_state.determinant_sign;
}
