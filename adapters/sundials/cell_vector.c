#include "adapters/sundials/cell_vector.h"

#include "library/block/worst_cell.h"

#include <nvector/nvector_serial.h>

#include <stdlib.h>

/* The serial vector's own operations read the first member. */
typedef struct content {
  struct _N_VectorContent_Serial serial;
  kf_cell_shape shape;
} content;

static kf_cell_shape shape_of(N_Vector vector) {
  return ((const content *)vector->content)->shape;
}

/* Destroys the vector, and returns NULL, if memory runs out. */
static N_Vector with_shape(N_Vector vector, kf_cell_shape shape) {
  content *longer = vector ? realloc(vector->content, sizeof *longer) : NULL;
  if (!longer) {
    N_VDestroy(vector);
    return NULL;
  }
  longer->shape = shape;
  vector->content = longer;
  return vector;
}

/* SUNDIALS 7's own clone would not report a lack of memory. */
static N_Vector with_zeros(N_Vector vector) {
  double *values =
      vector ? calloc((size_t)NV_LENGTH_S(vector) + 1, sizeof *values) : NULL;
  if (!values) {
    N_VDestroy(vector);
    return NULL;
  }
  NV_DATA_S(vector) = values;
  NV_OWN_DATA_S(vector) = SUNTRUE;
  return vector;
}

static N_Vector clone_empty(N_Vector vector) {
  return with_shape(N_VCloneEmpty_Serial(vector), shape_of(vector));
}

static N_Vector clone(N_Vector vector) {
  return with_zeros(clone_empty(vector));
}

static sunrealtype worst_cell_norm(N_Vector x, N_Vector weights) {
  const kf_cell_shape shape = shape_of(x);
  return kf_worst_cell_norm(NV_DATA_S(x), NV_DATA_S(weights), shape.count,
                            shape.cell_size);
}

/* A ManyVector builds its norm from this sum. Every cell counts as the worst.
 */
static sunrealtype sum_of_squares(N_Vector x, N_Vector weights) {
  const double norm = worst_cell_norm(x, weights);
  return norm * norm * (double)NV_LENGTH_S(x);
}

N_Vector kf_make_cell_vector(kf_cell_shape shape, double *values,
                             SUNContext context) {
  const sunindextype length = (sunindextype)(shape.count * shape.cell_size);
  N_Vector vector = with_shape(N_VNewEmpty_Serial(length, context), shape);
  if (!vector)
    return NULL;
  vector->ops->nvclone = clone;
  vector->ops->nvcloneempty = clone_empty;
  vector->ops->nvwrmsnorm = worst_cell_norm;
  vector->ops->nvwsqrsumlocal = sum_of_squares;
  NV_DATA_S(vector) = values;
  return values ? vector : with_zeros(vector);
}

kf_block *kf_block_of(N_Vector vector) {
  return vector && vector->ops->nvclone == clone ? shape_of(vector).block
                                                 : NULL;
}
