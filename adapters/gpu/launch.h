/* What the host's C hands to the kernels. */
#pragma once

#include "library/solver/staged_cell.h"

#include <kinforge/cells.h>

/* A block's thread holds this many rows and columns of the inverse matrix, in
 * its registers. They leave room for so many threads in a block. */
#ifndef KF_TILE
#define KF_TILE 7
#endif
#ifndef KF_MOST_BLOCK_THREADS
#define KF_MOST_BLOCK_THREADS 384
#endif

/* The threads in each block of the other kernels. */
enum { KF_THREADS_IN_GROUP = 64 };

/* The cells that such a block puts in order. */
enum { KF_ORDERED_AT_ONCE = 2048 };

/* A sparse matrix that turns reactions' rates into totals, such as production
 * rates. Its terms are sorted by total and cut into equal runs, one for each
 * worker. A term has the place of its rate in its upper 16 bits, and then that
 * of its coefficient. Its lowest bit marks a total's last term. */
typedef struct kf_sums {
  int length;            /* of a run */
  const unsigned *terms; /* every run's first, then every run's second */
  const double *coefficients;
  const int *first_total; /* that each run adds to */
  const int *carried;     /* how many runs before it began that total, if it
                             ends there */
} kf_sums;

/* A run is a multiple of this long, and the rates follow one zero. */
enum { KF_TERMS_AT_ONCE = 8 };

enum { KF_PADDED_SIDES = 6 };

/* How a block of threads shares one cell. */
typedef struct kf_sharing {
  int workers;
  int side; /* the first side x side workers hold a tile each */

  /* For each plain reaction, three reactants and three products, as offsets.
   * The products of an irreversible one are negative. */
  const kf_offset *padded_sides;

  int column_count, entry_count; /* of all reactions, and of the Jacobian */
  kf_sums by_species, by_entry;

  /* The Jacobian's entry at each tile's first element, then at each tile's
   * second. Where there is none, it is entry_count. */
  const unsigned short *tile_entries;
} kf_sharing;

/* What a kernel needs for each cell that it works on at once, in doubles. */
typedef struct kf_needs {
  size_t workspace, shared;
} kf_needs;

/* The argument of every kernel. Each pointer is to the device's memory. */
typedef struct kf_launch {
  kf_tables tables;
  kf_sharing sharing;
  kf_device_job job;

  size_t count;
  void *staged; /* the cells; or NULL, and the next three describe them */
  kf_cells cells;
  double dt;
  size_t *order; /* NULL for their own */

  unsigned long long *taken;   /* how many cells have been */
  unsigned long long *buckets; /* two for each bucket of cost */
  unsigned long long *counts;  /* by kf_counter, unless the cells are staged */
  double *workspace;
  kf_needs *needs;
} kf_launch;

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
