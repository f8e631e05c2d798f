/* The ignition delay at every point of a case's grid. */
#pragma once

#include "cases/case.h"

typedef struct kf_delays {
  kf_conditions *conditions;
  double *delays; /* as in kf_sweep */
  int *status;
  size_t failures;

  void (*progress)(void *data, size_t done); /* the caller's, or NULL */
  void *data;
} kf_delays;

/* A point that fails is no failure of the call. */
bool kf_sweep_case(kf_arena *arena, const kf_case *c, kf_solver *solver,
                   kf_delays *found, kf_error *error);

/* "ok", "no ignition", or why the point failed. */
const char *kf_outcome_at(const kf_delays *found, size_t point);
