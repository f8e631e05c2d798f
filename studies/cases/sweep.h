/* The ignition delay at every point of a case's grid. */
#pragma once

#include "studies/cases/case.h"

typedef struct kf_delays {
  kf_conditions *conditions;
  double *delays, *first_stages; /* as in kf_sweep */
  int *status, *ignitions, *remedies;
  const char **outcomes; /* each point's kf_ignition_text, or why it failed */
  size_t failures;

  void (*progress)(void *data, size_t done); /* the caller's, or NULL */
  void *data;
} kf_delays;

/* A point that fails does not fail the call. */
bool kf_sweep_case(kf_arena *arena, const kf_case *c, kf_solver *solver,
                   kf_delays *found, kf_error *error);

/* A kf_ignition in words, which are "ok" for a plain ignition. */
const char *kf_ignition_text(const kf_run *run, int ignition);

/* Why the state y has just failed with this kf_cell_status, on its way to
 * `end`. */
const char *kf_reason_for_point(kf_arena *arena, kf_solver *solver, double *y,
                                double end, int status);
