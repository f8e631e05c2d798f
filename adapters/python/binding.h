/* What the Python package calls besides the public API. Each call does a whole
 * job, so that the GIL is released throughout. Nothing else may rely on these.
 */
#pragma once

#include "adapters/python/signals.h"

#include <kinforge/kinforge.h>

/* The next four take `count` states that lie one after another. They stop at
 * the first state that fails and return its index, or else return -1. Those
 * with an error say in it what is wrong with that state. */

/* Each y holds T and the fractions on entry. */
KF_API ptrdiff_t kfpy_states(const kf_model *model, size_t count, int by_mass,
                             int by_density, const double *P_or_density,
                             double *y, kf_error *error);

/* Unlike a solver's check, this passes an ODE solver's trial states, with any
 * undershoot. It checks cv outside the thermo's range, or with `needs_cv`
 * everywhere. It sets *extrapolates if a state lies far outside that range. */
KF_API ptrdiff_t kfpy_check_states(const kf_model *model, size_t count,
                                   const double *y, int needs_cv,
                                   int *extrapolates, kf_error *error);

KF_API ptrdiff_t kfpy_progress_rates(kf_reactor *reactor, size_t count,
                                     const double *y, double *progress);
KF_API ptrdiff_t kfpy_jacobians(kf_reactor *reactor, size_t count,
                                const double *y, double *J);

/* Whether kf_model_is_out_of_range for any of `count` such states. */
KF_API int kfpy_any_out_of_range(const kf_model *model, size_t count,
                                 const double *y);

/* Reads a mixture such as "CH4:1, air:9.52" as a case does. `what` is X or Y.
 */
KF_API kf_status kfpy_mixture(const kf_mechanism *mechanism,
                              const kf_model *model, const char *what,
                              const char *text, double *fractions,
                              kf_error *error);

/* Applies a case's `multipliers`, which are given as JSON. */
KF_API kf_status kfpy_multiply(kf_mechanism *mechanism, const char *multipliers,
                               kf_error *error);

/* The kind of closed reactor that has this name. */
KF_API kf_status kfpy_reactor_kind(const char *name, kf_reactor_kind *kind,
                                   kf_error *error);

/* free(), from the allocator that the library uses. */
KF_API void kfpy_free_text(char *text);

/* A kf_counter's name in a summary, and NULL after the last. */
KF_API const char *kfpy_counter_name(int counter);

/* Each says what a row of its table holds, and what the labels are. */
typedef enum kfpy_study {
  KFPY_RUN,   /* t, T, P and the mole fractions; the species */
  KFPY_SWEEP, /* T, P, phi, the delay, the remedies and the first stage; the
                 outcomes */
  KFPY_SENSITIVITY, /* a reaction and its sensitivity, ranked; the equations */
  KFPY_STEADY, /* as a run's, from the residence time, then 1 if stable; the
                 species */
  KFPY_EQUILIBRIUM, /* a row of kf_equilibria; the species, then the outcomes */
  KFPY_SHOCK,       /* the same */
  KFPY_OUTLETS,     /* a row of kf_outlets, then T0 and phi; the same labels */
  KFPY_FLAMES, /* a kf_found_flame's row; the species, then each flame's outcome
                  and reason */
  KFPY_FLAME_PROFILES /* the same, with profiles */
} kfpy_study;

typedef struct kfpy_request {
  kfpy_study study;
  const char *path, *library, *method, *species,
      *petsc_options; /* each may be NULL */
  const char **settings;
  kfpy_signals *signals;
} kfpy_request;

typedef struct kfpy_table {
  size_t rows, columns;
  char *values; /* doubles */
  const char *const *labels;
  size_t label_count;
  double delay, first_stage, blow_out;
  int remedies;
  const char *outcome;     /* of the ignition, in words */
  const char *caution;     /* why the result may mislead, or NULL */
  char *warnings, *faults; /* one per line */
  double seconds;
  const kf_solver *solver; /* for its counts */
  void *arena;
  const kf_mechanism *mechanism; /* for its reactions' files and lines */
  double flame_speed;            /* of a sensitivity's flame, or -1 */
  const double *const *profiles; /* of flames: each row's, or NULL for none */
} kfpy_table;

/* Free the table even after a failure. */
KF_API kf_status kfpy_solve_case(const kfpy_request *request, kfpy_table *table,
                                 kf_error *error);
KF_API void kfpy_free_table(kfpy_table *table);
