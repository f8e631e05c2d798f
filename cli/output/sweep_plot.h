/* A sweep's delays against 1000/T, with measured ones laid over them. */
#pragma once

#include "cli/input/measured.h"
#include "studies/cases/sweep.h"

void kf_plot_sweep(kf_arena *arena, const kf_case *c, const kf_delays *found,
                   const kf_measured *measured, FILE *out);
