/* Knuth's linear congruential generator, which is the same on every machine. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Only the high bits are fit to use. */
static inline uint64_t kf_next_random(uint64_t *seed) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return *seed;
}

/* Between 0 and 1, and never either. */
static inline double kf_random_fraction(uint64_t *seed) {
  return ((double)(kf_next_random(seed) >> 12) + 0.5) * 0x1p-52;
}

static inline size_t kf_random_index(uint64_t *seed, size_t choices) {
  return (size_t)(kf_next_random(seed) >> 33) % choices;
}
