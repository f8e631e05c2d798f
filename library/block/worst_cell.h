/* The norm of several cells that share an integrator's steps. */
#pragma once

#include <math.h>
#include <stddef.h>

/* The sum is split so that its additions need not wait for each other. */
static inline double kf_weighted_squares(const double *x, const double *weights,
                                         size_t length) {
  enum { PARTS = 4 };
  double parts[PARTS] = {0};
  size_t i = 0;
  for (; i + PARTS <= length; i += PARTS)
    for (size_t k = 0; k < PARTS; k++)
      parts[k] += (x[i + k] * weights[i + k]) * (x[i + k] * weights[i + k]);
  for (; i < length; i++)
    parts[0] += (x[i] * weights[i]) * (x[i] * weights[i]);
  return (parts[0] + parts[1]) + (parts[2] + parts[3]);
}

/* As kf_block_norm. */
static inline double kf_worst_cell_norm(const double *x, const double *weights,
                                        size_t count, size_t cell_size) {
  double worst = 0;
  for (size_t at = 0; at < count * cell_size; at += cell_size) {
    const double sum = kf_weighted_squares(x + at, weights + at, cell_size);
    worst = sum > worst || isnan(sum) ? sum : worst;
  }
  return sqrt(worst / (double)cell_size);
}
