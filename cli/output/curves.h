/* Curves from a range's results, which may be listed in any order. */
#pragma once

#include "cli/output/chart.h"
#include "support/arena.h"

/* A line through copies of the points (x[i], y[i * stride]), from left to
 * right. */
kf_curve kf_curve_through(kf_arena *arena, const double *x, const double *y,
                          size_t stride, int count);

kf_chart kf_chart_of_curve(kf_arena *arena, kf_axis x, const char *y_label,
                           kf_curve curve);
