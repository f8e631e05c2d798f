/* A kind of simulation, over a range of conditions, in which a skeletal
 * mechanism is compared with its parent. */
#pragma once

#include "studies/reduce/simulations/region.h"

/* A mechanism that is ready to simulate with: the parent, or a part of it. */
typedef struct kf_candidate {
  const kf_mechanism *mechanism;
  const kf_model *model;
  const int *index; /* of each of the parent's species in it, or -1 */
  double rtol;      /* to which it is solved */
  bool is_trial; /* one failed point rejects it, so the rest may be skipped */
} kf_candidate;

/* A quantity whose error is held. */
typedef struct kf_target {
  const char *name;
  int species;     /* the parent's, if the target is one; else -1 */
  double allowed;  /* its relative error */
  double measured; /* the largest over all the points, once that is known */
} kf_target;

typedef struct kf_point {
  double *y;        /* the first state, in the parent's species */
  double *expected; /* the parent's values; NULL while they are being found */
  bool is_fitted;   /* every removal is tested on it, and not only checked */

  /* In a range of conditions. */
  kf_position position;
  kf_conditions conditions;

  /* For a flow's cell. The forcing is laid out as y, or is NULL. */
  double dt;
  const double *forcing;
  kf_place source;
} kf_point;

typedef KF_LIST(kf_point *) kf_point_list;

/* Some points, which the call does not change. */
typedef struct kf_points {
  kf_point *const *items;
  int count;
} kf_points;

#define KF_POINTS_IN(list) ((kf_points){(list).items, (list).count})

/* Sees the states that the parent's gas passes through. */
typedef struct kf_observer {
  void (*observe)(void *data, const double *y);
  void *data;
} kf_observer;

typedef struct kf_simulation kf_simulation;

/* What one call works on. The arena lasts only for that call. */
typedef struct kf_simulation_call {
  kf_arena *arena;
  const kf_simulation *simulation;
  const kf_candidate *candidate;
  kf_error *error;
} kf_simulation_call;

typedef struct kf_simulation_kind {
  /* Fills `value_count` values for each point. They start as NaN, and stay so
   * where the solve fails or the gas does not burn. */
  bool (*predict)(const kf_simulation_call *s, kf_points points,
                  double *values);

  /* Turns one point's values into `errors_per_target` relative errors for each
   * target in turn. */
  void (*compare)(const kf_simulation *simulation, const kf_point *point,
                  const double *values, double *errors);

  /* For the parent, at a point whose values are known. */
  bool (*trace)(const kf_simulation_call *s, const kf_point *point,
                kf_observer observer);

  int errors_per_target;
  const char *no_result; /* such as "does not ignite" */

  int lattice[KF_AXES]; /* the first fitted points along each axis */
  int checks;           /* new points in each check, with all three axes */
  int edge_points;      /* that are checked along each edge of the region */
  bool needs_transport;

  /* For plots: the first target's value that is drawn, and its axis. */
  int shown;
  const char *label;
  bool is_logarithmic, is_arrhenius;
} kf_simulation_kind;

struct kf_simulation {
  const kf_simulation_kind *kind;
  const kf_model *parent;
  const char *description; /* for the header */
  KF_LIST(kf_target) targets;
  int value_count;

  kf_reactor_kind reactor;
  kf_run run;
  kf_flame_settings flame;

  /* Its conditions, and where they are written. For a flow's cells, the region
   * is all zeros. */
  kf_region region;
  kf_place place;

  /* For cells: for each target, a change too small for its error to matter. */
  double *floors;

  kf_point_list points, fitted;
};

static inline int kf_errors_per_point(const kf_simulation *simulation) {
  return simulation->targets.count * simulation->kind->errors_per_target;
}

static inline int kf_errors_when_fitted(const kf_simulation *simulation) {
  return simulation->fitted.count * kf_errors_per_point(simulation);
}

static inline bool kf_is_of_cells(const kf_simulation *simulation) {
  return !simulation->region.grid;
}

/* The point's state without the species that the candidate lacks, at the same T
 * and P. */
void kf_candidate_state(const kf_simulation_call *s, const kf_point *point,
                        double *y);

/* The length of the candidate's y. */
int kf_candidate_size(const kf_simulation_call *s);

/* A solver for the candidate. `type` may be NULL, for the default. */
bool kf_solver_of_candidate(const kf_simulation_call *s, const char *type,
                            kf_solver **solver);

/* Some points as the candidate's cells, each laid out as y. */
typedef struct kf_point_cells {
  size_t count, size;
  double *y, *dt;
  double *forcing, *heating; /* zeros, unless the points have them */
  bool has_forcing;
  int *status;
} kf_point_cells;

kf_point_cells kf_make_cells(const kf_simulation_call *s, kf_points points);

/* A cell that fails does not fail the call. */
bool kf_advance_cells(const kf_simulation_call *s, kf_solver *solver,
                      const kf_point_cells *cells);

/* A candidate's solves may fail. Any other status ends the reduction. */
static inline bool kf_is_outcome_of_solve(kf_status status) {
  return status == KF_OK || status == KF_SOLVE_FAILED ||
         status == KF_CELLS_FAILED;
}

/* The `compare` of a simulation that gives one positive number. */
void kf_compare_ratio(const kf_simulation *simulation, const kf_point *point,
                      const double *values, double *errors);

void kf_add_point(kf_arena *arena, kf_simulation *simulation, kf_point point);
