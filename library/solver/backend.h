/* The table of operations that a family of solvers fills. All that the library
 * and the studies know of a back end is in it. */
#pragma once

#include "library/solver/bvp.h"
#include "library/solver/config.h"
#include "library/solver/queue.h"

#include <kinforge/block.h>

typedef struct kf_problem {
  kf_system system; /* with defaults for all but factor and solve */
  bool dense;       /* a pivoted LU is to be used, not those two */
  const kf_config *config;
  const kf_model *model; /* NULL for a user's own system */
  kf_reactor *reactor;   /* behind the system; NULL likewise */
  kf_reactor_form form;
  bool is_open; /* as the reactor is, for the present IVP */

  /* NULL, or cells that are joined into one system. There is then no reactor,
   * and the system has only a source, a factor and a solve. */
  kf_block *block;

  kf_interruption *interruption; /* the solver's */
  int thread;                    /* that works on this problem */
} kf_problem;

static inline bool kf_problem_is_interrupted(const kf_problem *problem) {
  return kf_poll_interruption(problem->interruption, problem->thread);
}

/* A back end asks this after each step, once it has shown that step's samples.
 */
static inline bool kf_step_ends_ivp(const kf_problem *problem,
                                    const kf_ivp *ivp, const double *y) {
  return kf_problem_is_interrupted(problem) ||
         (ivp->guard && ivp->guard(ivp->data, y)) ||
         (ivp->listen && ivp->listen(ivp->listener, ivp->reached, y));
}

enum { KF_MOST_JOINED_CELLS = 8 };

static inline int kf_cells_in(const kf_problem *problem) {
  return problem->block ? (int)kf_block_count(problem->block) : 1;
}

static inline int kf_cell_size_in(const kf_problem *problem) {
  return problem->system.size / kf_cells_in(problem);
}

/* Asks for the sensitivities of an IVP's ignition delay. */
typedef struct kf_sensitivity_request {
  kf_criterion criterion;
  bool seeks_outlet; /* the last value of its quantity, in place of a delay */
  kf_sensitivity_method method;
  double moles;          /* the first total concentration */
  double delay;          /* out: -1 for none */
  double *sensitivities; /* out, if there is a delay or an X */
  kf_stages stages;      /* out */
  double needed_atol;    /* out: as from kf_atol_for_signal */
} kf_sensitivity_request;

/* A state belongs to one thread. The problem outlives it. */
typedef struct kf_backend {
  /* The keys that it honours with these settings, beyond those that all do. */
  kf_key_set (*keys)(const kf_settings *settings);
  bool has_klu, thread_safe;
  kf_counter last_counter; /* of the work, that it keeps */

  /* Over a few steps, its elements and energy drift by far less than rtol. */
  bool conserves;

  bool (*create)(const kf_problem *problem, void **state, kf_error *error);
  void (*destroy)(void *state);

  /* Optional: takes every cell of the queue through the pipeline. Without it,
   * the library runs the other stages round `integrate`. */
  void (*advance)(void *state, kf_queue *queue);

  /* One try at one state of any system, with its samples. */
  kf_cell_status (*integrate)(void *state, kf_ivp *ivp);

  /* Optional: Newton's method for a stirred reactor's steady state, from the
   * IVP's y and to its atol. It leaves a detail only if it could not run.
   * *growth receives the largest real part among the Jacobian's eigenvalues, of
   * which it looks at those nearest to `shift`. */
  bool (*settle)(void *state, kf_ivp *ivp, double shift, double *growth);

  /* Optional: as `integrate`, and also answers the request. */
  kf_cell_status (*find_sensitivity)(void *state, kf_ivp *ivp,
                                     kf_sensitivity_request *request);

  const kf_bvp_methods *bvp; /* optional; flames need it */
} kf_backend;

/* A back end in a library of its own exports one function of this type. */
typedef const kf_backend *kf_backend_entry(void);
