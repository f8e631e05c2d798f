/* Delays by the definitions for which kf_run has no criterion. They are read
 * from a record of the signal, as an experimenter reads an oscilloscope. */
#pragma once

#include "cli/commands/validate/data_set.h"

#include <kinforge/solver.h>

enum { KF_SIGNAL_OF_T = -1, KF_SIGNAL_OF_P = -2 };

typedef struct kf_signal {
  kf_definition definition;
  int targets[2], count; /* species, or those two; they are multiplied */
  double start;          /* the record begins at this time */
} kf_signal;

/* Runs from y, and finds the time at which the signal meets its definition, or
 * -1. `run` gives the reactor's history and the end. */
bool kf_find_event(kf_solver *solver, const double *y, const kf_run *run,
                   const kf_signal *signal, double *time, kf_error *error);
