#pragma once

#include <stdint.h>

/* Uniform in [0, 1), from a seed that the test owns. */
static inline double uniform(uint64_t *seed) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return (double)(*seed >> 11) * 0x1p-53;
}
