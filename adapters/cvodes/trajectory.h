/* The forward solution, as the adjoint needs it. CVODES's own checkpoints would
 * be lost in the restart at each corner of a volume history. */
#pragma once

#include "adapters/cvodes/integrator.h"
#include "support/growing_table.h"

/* Each row has a step's end t, y there, and dy/dt at its start and at its end.
 * The first row has only t = 0 and y. */
typedef struct kf_trajectory {
  kf_growing_table steps;
  size_t size; /* of y */
  size_t last_read;
} kf_trajectory;

void kf_start_trajectory(kf_trajectory *path, const double *y, size_t size);

/* Adds the step that CVODES has just taken. */
void kf_extend_trajectory(kf_trajectory *path, const kf_sundials *cvodes,
                          double t);

void kf_read_trajectory(kf_trajectory *path, double t, double *y);
