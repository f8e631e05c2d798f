/* Copies a mechanism's tables to the GPU. */
#pragma once

#include "adapters/gpu/runtime.h"

#include "kernels/tables/tables.h"

/* The result points only into the device's memory. It has what the cell
 * pipeline reads, and so no transport. */
kf_tables kf_upload_tables(kf_gpu_memory *memory, const kf_tables *m);

/* The columns of the Jacobian that a reaction's rate of progress adds to. */
static inline int kf_columns_of(kf_shape shape) {
  return shape.has_orders
             ? shape.factors
             : shape.reactants + (shape.reversible ? shape.products : 0);
}
