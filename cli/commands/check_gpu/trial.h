/* Times one solver on copies of a set of cells, and checks its results. */
#pragma once

#include "cli/commands/check_gpu/ignition_cells.h"

/* Cell i starts from sample i % samples->count. */
typedef struct kf_trial {
  const kf_ignition_cells *samples;
  double dt;
  size_t capacity, count;
  double *y;
  int *status;
  double seconds;
} kf_trial;

kf_trial kf_new_trial(kf_arena *arena, const kf_ignition_cells *samples,
                      double dt, size_t capacity);

/* A cell that fails does not fail these calls. */
bool kf_advance_trial(kf_trial *trial, kf_solver *solver, size_t count,
                      kf_error *error);

/* Starts from `count` cells, and takes more until their time shows the solver's
 * full speed, or the trial has room for no more. */
bool kf_time_trial(kf_trial *trial, kf_solver *solver, size_t count,
                   kf_error *error);

typedef struct kf_agreement {
  size_t other_statuses;
  /* The largest in T or a mole fraction, as `compare` measures an error. */
  double difference;
} kf_agreement;

/* The reference holds each sample once. */
kf_agreement kf_check_trial(const kf_trial *trial, const kf_trial *reference);
