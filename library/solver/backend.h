/* What the core asks of each family of solvers. */
#pragma once

#include "library/reactor/form.h"
#include "library/solver/config.h"
#include "library/solver/watcher.h"

#include <kinforge/solver.h>

enum { KF_COUNTERS = KF_EXTRAPOLATED_CELLS + 1 };

typedef struct kf_problem {
  kf_system system; /* with stand-ins for all but factor and solve */
  bool dense;       /* a pivoted LU is to be used, not those two */
  const kf_config *config;
  const kf_model *model; /* NULL for a user's own system */
  kf_reactor *reactor;   /* behind the system; NULL likewise */
  kf_reactor_form form;
} kf_problem;

/* One state's integration from t = 0. */
typedef struct kf_ivp {
  double *y; /* advanced in place; after a failure, as far as it got */
  const double *start; /* a copy of the first y */
  double end, atol;
  double step;           /* in: the first to try, or 0; out: the next */
  const double *forcing; /* NULL for none; the reactor has it too */
  bool again;            /* it is a cell's second try */

  /* observe, if given, wants each sample after the start, or else each step. */
  int samples;
  void (*observe)(void *data, double t, const double *y);
  void *data;

  bool watching;    /* for y[0] to reach the threshold */
  double threshold; /* above the first y[0] */
  double crossing;  /* out: when it first did; untouched if it never does */

  /* If given, this wants each step, and returns true to end the IVP there. */
  bool (*listen)(void *listener, double t, const double *y);
  void *listener;
  bool guarded; /* the listener seeks a fault, not an ignition */

  double reached;    /* out: the last t */
  long long *counts; /* added to, by kf_counter */
  kf_error *detail;  /* may receive an outside library's words on a failure */
} kf_ivp;

static inline double kf_sample_time(const kf_ivp *ivp, int sample) {
  return sample >= ivp->samples ? ivp->end : ivp->end * sample / ivp->samples;
}

static inline bool kf_step_ends_ivp(const kf_ivp *ivp, const double *y) {
  return ivp->listen && ivp->listen(ivp->listener, ivp->reached, y);
}

/* A question about an IVP's ignition delay. */
typedef struct kf_sensitivity_request {
  kf_criterion criterion;
  kf_sensitivity_method method;
  double moles;          /* the first total concentration */
  double delay;          /* out: -1 for none */
  double *sensitivities; /* out, if there is one */
  kf_stages stages;      /* out */
} kf_sensitivity_request;

typedef struct kf_queue kf_queue;

/* A state belongs to one thread. The problem outlives it. */
typedef struct kf_backend {
  bool (*create)(const kf_problem *problem, void **state, kf_error *error);
  void (*destroy)(void *state);
  kf_cell_status (*integrate)(void *state, kf_ivp *ivp);

  /* Optional: empties a queue faster than one IVP per cell would. */
  void (*advance)(void *state, kf_queue *queue, long long *counts);

  kf_counter last_counter; /* that it keeps */

  /* Optional: Newton's method for a stirred reactor's steady state, from the
   * IVP's y and to its atol. It leaves a detail only if it could not run.
   * *growth receives the largest real part among the Jacobian's eigenvalues, of
   * which it looks at those nearest to `shift`. */
  bool (*settle)(void *state, kf_ivp *ivp, double shift, double *growth);

  /* Optional: takes the IVP, and answers the request. */
  kf_cell_status (*find_sensitivity)(void *state, kf_ivp *ivp,
                                     kf_sensitivity_request *request);
} kf_backend;

/* An adapter in a library of its own exports one function of this type. */
typedef const kf_backend *kf_backend_entry(void);
