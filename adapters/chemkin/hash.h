#pragma once

#include <stdint.h>

/* Adds a word to a hash. The factor is 2^64 over the golden ratio. */
static inline uint64_t kf_ck_hash(uint64_t hash, uint64_t word) {
  const uint64_t factor = 0x9e3779b97f4a7c15;
  hash = (hash + word + 1) * factor;
  hash = (hash ^ hash >> 32) * factor;
  return hash ^ hash >> 32;
}
