/* The outlet of a stirred or a flow reactor, at every point of a case's grid
 * and each of its residence times. */
#pragma once

#include "studies/cases/case.h"

typedef struct kf_outlets {
  /* Each row has the residence time, T, P and the mole fractions. All but the
   * first are NaN if it failed. The residence time changes fastest. */
  double *rows;
  int columns;
  size_t count;
  kf_conditions *inlets; /* of each row */
  const char **outcomes; /* "ok", "oscillates", or why the row failed */
  bool *stable;          /* false only where it oscillates */
  size_t failures, oscillations;

  void (*progress)(void *data, size_t done); /* the caller's, or NULL */
  void *data;
} kf_outlets;

static inline size_t kf_outlet_count(const kf_case *c) {
  return c->grid.count * (size_t)c->residence_times.count;
}

/* A point that fails does not fail the call. */
bool kf_find_outlets(kf_arena *arena, const kf_case *c, kf_solver *solver,
                     kf_outlets *found, kf_error *error);
