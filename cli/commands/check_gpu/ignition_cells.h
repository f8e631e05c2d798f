/* Cells like a reacting flow's, made from a mechanism alone. */
#pragma once

#include "studies/cases/setup.h"

typedef struct kf_ignition_cells {
  const char *origin; /* in words */
  size_t size;        /* of one state */
  size_t count;
  double *y; /* one state after another */
} kf_ignition_cells;

/* Samples a constant-volume ignition at even times, up to twice its delay. A
 * mechanism with no known fuel starts from equal amounts of every species. */
bool kf_sample_ignition(kf_arena *arena, const kf_mechanism *mechanism,
                        const kf_model *model, size_t count,
                        kf_ignition_cells *cells, kf_error *error);
