/* A case file: one reactor's mechanism, state, time and solver. */
#pragma once

#include "studies/cases/composition.h"
#include "studies/cases/range.h"
#include "studies/cases/setup.h"

/* A sweep's points are every combination of these, with T changing fastest. Any
 * other case has one point. */
typedef struct kf_grid {
  kf_range T, P_or_density;
  kf_range phi; /* holds 1 if the state has none */
  size_t count;
  bool by_density, by_phi;
  kf_measure measure;
  double *amounts;  /* with phi, the fuel for a phi of 1 */
  double *oxidizer; /* zeros without phi */
  double *diluent;  /* its mole fractions, or NULL */
  double dilution;  /* the diluent's mole fraction of the mixture */
} kf_grid;

typedef struct kf_case {
  kf_node *root;
  kf_mechanism *mechanism;
  const kf_model *model;
  kf_names species;
  kf_reactor_kind kind;
  kf_grid grid;
  double *y;                /* of the first point */
  kf_range residence_times; /* of a stirred or a flow reactor */
  double
      reference_T; /* 0, or the T at which they hold, under a fixed mass flow */
  bool from_feed;  /* a stirred reactor starts full of feed, and not burning */
  bool has_outlet; /* which a sweep finds, in place of an ignition delay */
  kf_run run;      /* its end, samples, criterion and feed */
} kf_case;

typedef enum kf_case_use {
  KF_IN_TIME,
  KF_IN_SWEEP,
  KF_AT_STEADY_STATE,
  KF_IN_SENSITIVITY, /* of one point, in time or at steady state */
  KF_IN_EQUILIBRIUM, /* which takes a sweep's ranges, and needs no reactor */
  KF_IN_FLAME        /* which leaves the state to flame_case.h */
} kf_case_use;

/* Reads the first operand, if there is one, and then the overrides. */
bool kf_read_case(kf_arena *arena, const kf_arguments *arguments,
                  kf_case_use use, kf_case *c, kf_error *error);

/* The same, for a file that has been read and overridden already. */
bool kf_read_case_from(kf_arena *arena, const kf_arguments *arguments,
                       kf_node *root, kf_case_use use, kf_case *c,
                       kf_error *error);

/* The parts of kf_read_case follow. This reads `reactor`, `energy`,
 * `residence-time`, `time` and `ignition`, and then calls the next. */
bool kf_read_case_reactor(kf_arena *arena, const kf_arguments *arguments,
                          kf_case_use use, kf_case *c, kf_error *error);
bool kf_read_apparatus(kf_arena *arena, kf_case *c, kf_error *error);

/* Reads `start`, once the state is known. */
bool kf_read_stirred_start(kf_case_use use, kf_case *c, kf_error *error);

/* Fills c->grid and c->y from the case's `state`. */
bool kf_read_case_state(kf_arena *arena, kf_case_use use, kf_case *c,
                        kf_error *error);

/* Warns if the mechanism was reduced for other gases than those of c->grid, or
 * not for this target, which may be NULL. */
void kf_warn_if_outside_reduction(kf_arena *arena,
                                  const kf_arguments *arguments,
                                  const kf_case *c, const char *target);

/* In {T: 900, X: H2:2, O2:1}, YAML takes O2:1 for a key of the state. */
bool kf_check_commas(const kf_node *state, const char *what, kf_error *error);

/* Reads a map with the keys of `state`. It may have
 * ranges only if the use is KF_IN_SWEEP. */
bool kf_read_grid(kf_arena *arena, const kf_case *c, kf_node *state,
                  kf_case_use use, kf_grid *grid, kf_error *error);

/* The moles of O2 that would burn one mole of a species to CO2, H2O and SO2. */
double kf_oxygen_demand(const kf_mechanism *mechanism, int species);

typedef struct kf_conditions {
  double T, P, phi;
} kf_conditions;

/* Fills y with the state at a point of the grid. */
kf_conditions kf_state_in_grid(const kf_model *model, const kf_grid *grid,
                               size_t point, double *y);

static inline kf_conditions kf_state_at_point(const kf_case *c, size_t point,
                                              double *y) {
  return kf_state_in_grid(c->model, &c->grid, point, y);
}

static inline bool kf_is_stirred(kf_reactor_kind kind) {
  return kind == KF_STIRRED || kind == KF_STIRRED_ISOTHERMAL;
}

static inline bool kf_is_isothermal(kf_reactor_kind kind) {
  return kind == KF_ISOTHERMAL || kind == KF_ISOTHERMAL_CONSTANT_PRESSURE ||
         kind == KF_STIRRED_ISOTHERMAL;
}

/* One of the case's residence times, for gas that enters at T. */
static inline double kf_residence_time(const kf_case *c, int index, double T) {
  return c->residence_times.items[index] *
         (c->reference_T > 0 ? c->reference_T / T : 1);
}

/* The criterion's quantity, or NULL for a rise in T or for no criterion. */
const char *kf_quantity_of(const kf_run *run);

/* Whether a call that was given the case's run succeeded. If it refused the
 * state or the ignition criterion, the message gains that key's file and line.
 */
bool kf_check_case_status(const kf_case *c, kf_status status, kf_error *error);

/* Makes `type` the solver, unless the case names one. */
bool kf_default_solver(kf_arena *arena, kf_case *c, const char *type,
                       kf_error *error);
