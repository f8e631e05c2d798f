/* The inside of a kf_reactor. */
#pragma once

#include "library/model/model.h"
#include "library/reactor/form.h"
#include "support/arena.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/reactor/feed.h"
#include "kernels/reactor/forcing.h"

struct kf_reactor {
  kf_arena *arena;
  const kf_model *model;
  kf_reactor_form form;
  kf_call call; /* on the base alone */
  kf_terms terms;
  kf_forcing forcing;
  kf_feed feed;

  /* A solve reads the Jacobian as well as its factors. So a later Jacobian is
   * made in whichever workspace does not hold the factors. */
  void *workspaces[2];
  void *factors; /* that workspace, or NULL if there are no factors */

  kf_system system;
  size_t size, csr_entries;
  bool linearised;
  bool fresh; /* nothing has been evaluated since it was linearised */
  double trace;
  double *multipliers, *scratch;

  /* The state of the last Jacobian that `system` was asked for, and whether
   * another call has replaced that Jacobian. */
  double *system_y;
  bool system_has_y, system_is_stale;

  double *lanes; /* the trace, then workspace; NULL until cells need them */
  double *multicomponent_lanes; /* NULL until they are needed */
};

/* Whether it has a term other than forcing. The base alone then does not
 * describe it, and its atoms and energy need not be conserved. */
static inline bool kf_reactor_is_open(const kf_reactor *reactor) {
  for (int i = 0; i < reactor->terms.count; i++)
    if (reactor->terms.list[i].data != &reactor->forcing)
      return true;
  return reactor->form.has_feed;
}

/* NULL values are sound. */
static inline kf_status kf_status_of(const double *values, size_t count) {
  return !values || kf_all_finite(values, count) ? KF_OK : KF_SOLVE_FAILED;
}
