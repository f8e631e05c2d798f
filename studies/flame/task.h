/* What the parts of the flame solver share during one public call. */
#pragma once

#include "library/solver/bvp.h"
#include "studies/flame/equations/equations.h"
#include "studies/flame/linear/linear.h"

#include <kinforge/equilibrium.h>
#include <kinforge/solver.h>

/* What lasts from one flame to the next. */
typedef struct kf_flame_tools {
  kf_flame_settings settings;
  const kf_bvp_methods *methods;
  void *backend;
  kf_equilibrium *equilibrium;
  kf_reactor *reactor; /* isothermal */
  kf_solver *solver;   /* for a reactor at constant pressure */
} kf_flame_tools;

/* The equations and their LU for one number of points. */
typedef struct kf_flame_system {
  kf_arena *arena; /* of its own, so that only one grid's matrices are held */
  kf_flame_equations *equations;
  kf_flame_lu *lu;
  double *importance, *largest, *scratch;
  double last_norm;
  bool converges_slowly;
  double dt, rtol; /* as for kf_iterate */
  kf_bvp bvp;
} kf_flame_system;

typedef struct kf_flame_task {
  kf_arena *arena;
  const kf_flame_tools *tools;
  kf_flame_problem problem;
  kf_flame_system system;
  int coarse_points; /* of the first grid */
  double width;      /* 0 if the solver chooses it */

  /* A free flame's domain: ahead of the anchor in preheat lengths, which are
   * lambda over the mass flux times cp, and behind it in thicknesses. */
  double upstream, downstream;
  double domain_error; /* the relative effect of a larger one */

  /* Multiplies each species' importance to the linear solver. It rises when
   * Newton's method converges slowly. */
  double importance_factor;

  /* The burnt gas in equilibrium, laid out as an inlet's u. In a counterflow it
   * is that of the hottest mixture. */
  double *burnt;
  double conductance; /* lambda / cp within the flame, in kg/(m s) */

  /* After a fault or an interruption, nothing converges. */
  bool stopped;
  kf_error *error;
} kf_flame_task;

/* A flame's solutions, and what has been found of it. */
typedef struct kf_flame_answer {
  kf_flame_result result;
  kf_flame_state coarse; /* a start for the next flame */
  kf_flame_state fine;
} kf_flame_answer;

/* The coarse grids that are tried in turn. With the gas outside its ends, each
 * fills whole vectors. */
enum { KF_COARSE_GRIDS = 3 };

static inline int kf_coarse_points(int attempt) { return (32 << attempt) - 2; }

static inline double *kf_unknowns_at(const kf_flame_task *task,
                                     const kf_flame_state *state, int point) {
  return state->u + (ptrdiff_t)point * task->problem.size;
}

/* The unknowns that follow the species, such as KF_TEMPERATURE. */
static inline double *kf_flow_at(const kf_flame_task *task,
                                 const kf_flame_state *state, int point) {
  return kf_unknowns_at(task, state, point) + task->problem.species;
}

static inline double kf_T_at(const kf_flame_task *task,
                             const kf_flame_state *state, int point) {
  return kf_flow_at(task, state, point)[KF_TEMPERATURE];
}

/* A premixed flame's, which is the same at every point. */
static inline double kf_mass_flux_of(const kf_flame_task *task,
                                     const kf_flame_state *state) {
  return kf_flow_at(task, state, 0)[KF_MASS_FLUX];
}

static inline double kf_burnt_T(const kf_flame_task *task) {
  return task->burnt[task->problem.species];
}
