/* One value, a list of them, or {from, to, points}. */
#pragma once

#include "support/units.h"
#include "support/yaml_values.h"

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
