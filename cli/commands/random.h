/* Knuth's linear congruential generator, which is the same on every machine. */
#pragma once

#include <stdint.h>

/* Only the high bits are fit to use. */
static inline uint64_t kf_next_random(uint64_t *seed) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return *seed;
}
