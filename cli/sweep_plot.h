/* A sweep's delays against 1000/T, with measured ones laid over them. */
#pragma once

#include "cases/sweep.h"
#include "cli/measured.h"

void kf_plot_sweep(kf_arena *arena, const kf_grid *grid, const kf_delays *found,
                   const kf_measured *measured, FILE *out);
