/* A serial vector of cells, whose weighted norm is its worst cell's. */
#pragma once

#include <kinforge/block.h>

#include <sundials/sundials_nvector.h>

typedef struct kf_cell_shape {
  size_t count, cell_size;
  kf_block *block; /* for the public callbacks; else NULL */
} kf_cell_shape;

/* Wraps the values, or with NULL owns zeros. NULL if memory runs out. */
N_Vector kf_make_cell_vector(kf_cell_shape shape, double *values,
                             SUNContext context);

/* NULL for any other kind of vector. */
kf_block *kf_block_of(N_Vector vector);
