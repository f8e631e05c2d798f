/* The reactions that set a case's ignition delay, a species at its outlet, or
 * its flame's speed. */
#pragma once

#include "studies/cases/flames.h"

typedef struct kf_rank {
  int reaction;
  double sensitivity;
} kf_rank;

typedef struct kf_ranking {
  kf_sensitivity_method method;
  kf_rank *ranks; /* the largest magnitude first */
  int count; /* 0 without a delay or a flame, or if the species is absent */
  const char *caution; /* NULL, or that a stirred reactor oscillates */
  kf_flames *flame;    /* NULL unless the case has one */
} kf_ranking;

/* Reads a case for `run`, with CVODES as a closed reactor's default solver, and
 * the ranking's method and species. `method_name` is what messages call that
 * option. */
bool kf_read_sensitivity_case(kf_arena *arena, const kf_arguments *arguments,
                              const char *method_name, kf_case *c,
                              kf_ranking *ranking, kf_error *error);

/* The case's run must have a place for its delay. Its observer sees every step.
 * For a flame, call kf_start_flames first, and give no solver. */
bool kf_rank_reactions(kf_arena *arena, const kf_case *c, kf_solver *solver,
                       kf_ranking *ranking, kf_error *error);
