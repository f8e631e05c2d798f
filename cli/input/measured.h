/* A table of measured ignition delays. */
#pragma once

#include "studies/cases/range.h"

typedef struct kf_measured {
  const char *name;   /* NULL if there are none */
  kf_range x, delays; /* x is 1000/T */
} kf_measured;

/* Reads the columns T and ignition_delay, and ignores any others. */
bool kf_read_measured(kf_arena *arena, const char *path, kf_measured *measured,
                      kf_error *error);
