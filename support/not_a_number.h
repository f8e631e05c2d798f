#pragma once

#include <math.h>

/* Turns a callback's failure into NaN, which makes an integrator reject its
 * step. */
static inline void kf_fill_with_nan(double *values, int count) {
  for (int i = 0; i < count; i++)
    values[i] = (double)NAN;
}
