/* A case file: one reactor's mechanism, state, time and solver. */
#pragma once

#include "cli/range.h"
#include "cli/setup.h"

typedef struct kf_case {
  kf_node *root;
  const kf_model *model;
  kf_names species;
  kf_reactor_kind kind;
  double *y;
  kf_range residence_times; /* of a stirred reactor */
  kf_run run;               /* its end, samples, rise and feed */
} kf_case;

typedef enum kf_case_use { KF_IN_TIME, KF_AT_STEADY_STATE } kf_case_use;

/* Reads the first operand, with the command line's overrides. */
bool kf_read_case(kf_arena *arena, const kf_arguments *arguments,
                  kf_case_use use, kf_case *c, kf_error *error);

/* Fills c->y from the case's `state`. */
bool kf_read_case_state(kf_arena *arena, const kf_mechanism *mechanism,
                        kf_case *c, kf_error *error);
