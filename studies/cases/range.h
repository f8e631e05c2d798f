/* One value, a list of them, or {from, to, points}. */
#pragma once

#include "support/units.h"
#include "support/yaml_values.h"

#include <math.h>

typedef KF_LIST(double) kf_range;

/* A positive number, in SI unless a unit follows it. */
bool kf_positive_measure(const kf_node *node, kf_dimensions dimensions,
                         const char *what, double *value, kf_error *error);

/* Each value is such a number. `logarithmic` is the spacing of points where the
 * file gives none. */
bool kf_read_range(kf_arena *arena, kf_node *node, kf_dimensions dimensions,
                   const char *what, bool logarithmic, kf_range *range,
                   kf_error *error);

/* The values' indices, from the smallest value. Equal ones keep their order. */
int *kf_ascending_order(kf_arena *arena, const double *values, int count);

/* Moves the least or the greatest of two ends, so that they hold the value. */
static inline void kf_widen(double ends[2], double value) {
  ends[0] = fmin(ends[0], value);
  ends[1] = fmax(ends[1], value);
}
