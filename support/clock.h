/* The time, for measuring how long work takes. */
#pragma once

#include <time.h>

/* In seconds, from an arbitrary start. */
static inline double kf_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
