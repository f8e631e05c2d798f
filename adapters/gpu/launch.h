/* What the host's C hands to the kernels. */
#pragma once

#include "library/solver/staged_cell.h"

#include <kinforge/cells.h>

/* A block's thread holds KF_TILE rows and columns of the inverse matrix in its
 * registers. The registers that this takes limit the threads in a block. */
enum { KF_TILE = 7, KF_MOST_BLOCK_THREADS = 384 };

/* The threads that step together, where each has its own cell. */
enum { KF_STEPPING_THREADS = 256 };

/* The threads in each block of the kernels that order cells. */
enum { KF_THREADS_IN_GROUP = 64 };

/* The cells that such a block puts in order. */
enum { KF_ORDERED_AT_ONCE = 2048 };

/* A term's upper 16 bits are the first 16 of its coefficient, as a double. A
 * coefficient that needs more is split over several terms. The next 15 are its
 * rate's place, counted from a zero that precedes the rates. The lowest bit
 * marks a total's last term. */
enum { KF_TERMS_AT_ONCE = 4 };
typedef struct __attribute__((aligned(16))) kf_terms {
  unsigned at[KF_TERMS_AT_ONCE];
} kf_terms;

/* A sparse matrix that turns reactions' rates into totals, such as production
 * rates. Its terms are sorted by total and cut into equal runs, one for each
 * worker. */
typedef struct kf_sums {
  int length;             /* of a run, in kf_terms */
  const kf_terms *terms;  /* every run's first, then every run's second */
  const int *first_total; /* that each run adds to */
  const int *carried;     /* how many runs before it began that total, if it
                             ends there */
} kf_sums;

/* The Jacobian's entries in one row of a tile, or entry_count for none. */
typedef struct __attribute__((aligned(16))) kf_tile_row {
  unsigned short at[KF_TILE];
} kf_tile_row;

enum { KF_PADDED_SIDES = 6 };

/* How a block of threads shares one cell. */
typedef struct kf_sharing {
  int workers;
  int side;    /* the first side x side workers hold a tile each */
  int columns; /* of `side` workers, counting those beyond the square */

  /* For each plain reaction, three reactants and three products, as offsets.
   * The products of an irreversible one are negative. */
  const kf_offset *padded_sides;

  int column_count, entry_count; /* of all reactions, and of the Jacobian */
  kf_sums by_species, by_entry;

  const kf_tile_row
      *tile_rows; /* every tile's first, then every tile's second */
} kf_sharing;

/* What a kernel needs for each cell that it works on at once, in doubles. */
typedef struct kf_needs {
  size_t workspace, shared;
} kf_needs;

/* The argument of every kernel. Each pointer is to the device's memory. */
typedef struct kf_launch {
  kf_tables tables;
  const kf_method *methods; /* by their codes, and then the third-order one */
  kf_sharing sharing;
  kf_device_job job;

  size_t count;
  void *staged; /* the cells; or NULL, and the next three describe them */
  kf_cells cells;
  double dt;
  size_t *order; /* the cells' indices, or NULL to take them in turn */

  unsigned long long *taken;   /* counts the cells that were started */
  unsigned long long *buckets; /* two for each bucket of cost */
  unsigned long long *counts;  /* by kf_counter, unless the cells are staged */
  double *workspace;
  kf_needs *needs;
} kf_launch;

enum { KF_THIRD_ORDER_PLACE = KF_NO_METHOD + 1 };

/* A call's tables are the first member of its launch. */
#define KF_METHODS_OF(call) (((const kf_launch *)(call)->tables)->methods)

/* `measure` runs on one thread, and fills the launch's needs. */
typedef struct kf_kernels {
  const void *measure, *advance;
} kf_kernels;

/* The first counts the cells of each bucket, and the second fills `order`. */
typedef struct kf_order_kernels {
  const void *count, *place;
} kf_order_kernels;

#ifdef __cplusplus
extern "C" {
#endif
kf_kernels kf_thread_kernels(void);
kf_kernels kf_block_kernels(void);
kf_order_kernels kf_ordering_kernels(void);
#ifdef __cplusplus
}
#endif
