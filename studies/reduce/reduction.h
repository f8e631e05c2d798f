/* What a reduction is asked for, and what it has found so far. */
#pragma once

#include "studies/reduce/network.h"
#include "studies/reduce/simulations/simulation.h"
#include "support/formats/reduction_record.h"

/* One mechanism on the way. Its error is the largest of any target's, as a
 * multiple of what that target allows. */
typedef struct kf_size_and_error {
  int species;
  double error;
} kf_size_and_error;

typedef KF_LIST(kf_size_and_error) kf_error_curve;

typedef struct kf_reduction {
  kf_arena *arena;
  kf_error *error;

  const kf_mechanism *mechanism; /* the parent */
  const kf_model *model;
  const kf_arguments *arguments; /* which say how to make every model */
  kf_names species;
  bool has_multipliers;
  KF_LIST(kf_simulation) simulations; /* the quickest first */
  bool *must_stay;                    /* for each species */
  int threads;

  /* Is told what is being done, now and then, on the caller's own thread. */
  void (*progress)(void *data, const char *stage, int species);
  void *data;

  kf_network network;
  double search_rtol, check_rtol;
  uint64_t seed;
  const char *stage;
  int species_left;
  long long trials;

  /* The result. */
  kf_mechanism *skeletal;
  kf_candidate result; /* the same, ready to simulate with */
  kf_reduction_record record;
  kf_error_curve by_drgep, by_removal; /* on the fitted points */
} kf_reduction;

static inline void kf_show_stage(const kf_reduction *r) {
  if (r->progress)
    r->progress(r->data, r->stage, r->species_left);
}

/* A loop over the simulations. */
#define KF_FOR_SIMULATIONS(s, r)                                               \
  for (kf_simulation * (s) = (r)->simulations.items;                           \
       (s) < (r)->simulations.items + (r)->simulations.count; (s)++)
