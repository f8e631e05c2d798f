/* A sweep's delays against 1000/T, with measured ones laid over them. */
#pragma once

#include "cases/sweep.h"

typedef struct kf_measured {
  const char *name;   /* NULL if there are none */
  kf_range x, delays; /* x is 1000/T */
} kf_measured;

/* Reads the columns T and ignition_delay, and ignores any others. */
bool kf_read_measured(kf_arena *arena, const char *path, kf_measured *measured,
                      kf_error *error);

void kf_plot_sweep(kf_arena *arena, const kf_grid *grid, const kf_delays *found,
                   const kf_measured *measured, FILE *out);
