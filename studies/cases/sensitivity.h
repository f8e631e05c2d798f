/* The reactions that set a case's ignition delay. */
#pragma once

#include "studies/cases/case.h"

typedef struct kf_rank {
  int reaction;
  double sensitivity;
} kf_rank;

typedef struct kf_ranking {
  kf_sensitivity_method method;
  kf_rank *ranks; /* the largest magnitude first */
  int count;      /* 0 without an ignition delay */
} kf_ranking;

/* Reads a case for `run`, with CVODES as its default solver, and the ranking's
 * method. `method_name` is what messages call that option. */
bool kf_read_sensitivity_case(kf_arena *arena, const kf_arguments *arguments,
                              const char *method_name, kf_case *c,
                              kf_ranking *ranking, kf_error *error);

/* The case's run must have a place for its delay. Its observer sees every step.
 */
bool kf_rank_reactions(kf_arena *arena, const kf_case *c, kf_solver *solver,
                       kf_ranking *ranking, kf_error *error);
