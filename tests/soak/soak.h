/* Advances random cells from far beyond where flames live, and audits each. */
#pragma once

#include <kinforge/kinforge.h>

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { MOST_ELEMENTS = 16, BURNT_GASES = 32, BATCH_CELLS = 100 };

/* The mechanism under test, and what the audit knows of it. */
typedef struct subject {
  const kf_model *model;
  int species, elements;
  const double *masses;
  double *atoms; /* of element k in species i, at [k * species + i] */
  double *jumps; /* each species' enthalpy's, summed over its midpoints */
  double *burnt; /* BURNT_GASES rows of mole fractions */
} subject;

/* One cell: y = (T, C), before and after. */
typedef struct trial {
  double *before, *after;
  double *forcing; /* laid out as y, and all zero unless the batch is clocked */
  double dt, step, cost;
  int status;
  bool kept; /* the host's arrays are as they were, bit for bit */
  const char *mixture;
} trial;

/* Cells that are described to the solver in one way. */
typedef struct batch {
  kf_reactor_kind kind;
  kf_basis basis;
  bool by_energy;
  bool clocked; /* it is fed and heated, so its atoms and energy tell the time
                   reached */
  trial trials[BATCH_CELLS];
} batch;

typedef enum measure {
  CONSERVATION,
  GIVEN_ENERGY,
  INTEGRATED_ENERGY,
  NEGATIVES,
  AGREEMENT,
  MEASURES
} measure;

typedef struct soak {
  subject subject;
  const char *folder; /* for the cells at fault, or NULL */
  double rtol, atol;
  double may_fail; /* the share of cells that may, for other reasons than the
                      heat capacity */
  kf_solver *solvers[4];
  kf_solver *second_solvers[4]; /* of another family, at tight tolerances */
  uint64_t seed;

  long long cells, compared, faults, statuses[32];
  double most_cost;
  double worst[MEASURES]; /* as shares of what is allowed */
} soak;

/* These end the program if they fail. */
void require(kf_status status, const kf_error *error);
double *doubles(size_t count);

void study_mechanism(const char *path, subject *s);
void free_subject(subject *s);
double total_of(const subject *s, const double *y);

/* Per volume, of the kind that the reactor conserves. */
double energy_of(const subject *s, kf_reactor_kind kind, const double *y);
double heat_capacity_of(const subject *s, kf_reactor_kind kind,
                        const double *y);

void burn_gases(subject *s, uint64_t *seed);
void draw_batch(const subject *s, uint64_t *seed, batch *b);
void advance_batch(const subject *s, kf_solver *solver, batch *b);

/* What a species starts below zero, and what is drained from it. */
double undershoot_of(const trial *t, int species);

void audit_trial(soak *k, const batch *b, const trial *t);
void note_measure(soak *k, const batch *b, const trial *t, measure what,
                  double share);
void note_fault(soak *k, const batch *b, const trial *t, const char *fault);

void compare_with_second_solver(soak *k, const batch *b, const trial *t);
bool second_solver_loses_heat_capacity(soak *k, const batch *b, const trial *t);
