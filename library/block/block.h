/* The inside of a kf_block. Its cells are evaluated in groups, each of as many
 * cells as there are lanes. */
#pragma once

#include "library/block/kernels.h"
#include "support/arena.h"

#include "kernels/reactor/descriptor.h"

#include <kinforge/block.h>

#include <stdlib.h>
#include <string.h>

struct kf_block {
  kf_arena *arena;
  const kf_model *model;
  kf_base base;
  const kf_operations *operations;
  const kf_block_kernels *kernels;
  size_t count, cell_size, width, groups;

  /* Laid out as a cell's state. Both are NULL in concentrations. */
  const double *to_moles, *from_moles;

  int *row_starts, *columns; /* of one cell's Jacobian */
  size_t entries;

  /* On lanes, for each group. */
  double *forcing, *traces;
  bool forced;

  /* NULL, or for each cell a factor on its dy/dt. Cells with different time
   * steps can then share one integration. */
  const double *time_scales;

  /* On lanes, for the group at hand. `matrix` is NULL until it is needed. */
  double *work, *in, *out, *matrix;
  size_t work_size;

  /* Each of these two holds a workspace for every group, and is NULL until it
   * is needed. A solve reads the Jacobian as well as its factors, so a later
   * Jacobian is made in whichever does not hold the factors. */
  double *stores[2];
  double *jacobian, *factors; /* one of those, or NULL */
  double shift;               /* of the factors */
  bool factors_are_finite;
  bool products_are_set_up; /* SUNDIALS linearises before its products */

  /* All the cells' unknowns as one system, with a source, factor and solve. */
  kf_system system;
};

/* Sets the trace of one cell. */
void kf_block_set_cell_trace(kf_block *block, size_t cell,
                             double concentration);

/* Zeroed, or NULL if memory runs out. */
static inline double *kf_allocate_lanes(const kf_block *block, size_t count,
                                        size_t doubles) {
  const size_t lane = block->width * sizeof(double);
  const size_t bytes = count * doubles * sizeof(double) + lane; /* never 0 */
  double *lanes = aligned_alloc(lane, bytes);
  return lanes ? memset(lanes, 0, bytes) : NULL;
}

/* Returns one of the stores, or NULL if memory runs out. An integrator would
 * take that for a failed step, so its set-up reserves the first store. */
static inline double *kf_reserve_store(kf_block *block, int index) {
  if (!block->stores[index])
    block->stores[index] =
        kf_allocate_lanes(block, block->groups, block->work_size);
  return block->stores[index];
}
