/* A case file: one reactor's mechanism, state, time and solver. */
#pragma once

#include "cli/setup.h"
#include "support/units.h"

typedef struct kf_case {
  kf_node *root;
  const kf_model *model;
  kf_names species;
  kf_reactor_kind kind;
  double *y;
  kf_run run; /* its end, samples and rise */
} kf_case;

/* Reads the first operand, with the command line's overrides. */
bool kf_read_case(kf_arena *arena, const kf_arguments *arguments, kf_case *c,
                  kf_error *error);

/* Fills c->y from the case's `state`. */
bool kf_read_case_state(kf_arena *arena, const kf_mechanism *mechanism,
                        kf_case *c, kf_error *error);

/* A positive number, in SI unless a unit follows it. */
bool kf_positive_measure(const kf_node *node, kf_dimensions dimensions,
                         const char *what, double *value, kf_error *error);
