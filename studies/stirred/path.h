/* A stirred reactor on its way from one steady state to the next. */
#pragma once

#include "library/solver/solver.h"

/* A state whose mole fractions are this near the feed's has not burnt. */
#define KF_LEAST_BURNING 1e-6

/* Values of blow_out. */
#define KF_NO_BLOW_OUT (-1.0)
#define KF_NEVER_LIT HUGE_VAL

typedef struct kf_path_point {
  double *y;
  double tau;
} kf_path_point;

typedef struct kf_path {
  kf_solver *solver;
  kf_worker *worker;
  kf_worker *stepper; /* that one, or another for the time steps */
  const kf_steady *steady;
  size_t size;
  kf_path_point
      here; /* the reactor's state, which is steady unless it oscillates */
  bool oscillates;
  double nearest;     /* to the feed, that its last swing came */
  bool persists;      /* its last time steps ended in a steady cycle */
  kf_path_point left; /* the steady state that it last left */
  double *trial;
  double burning; /* how far the lit state is from the feed */
  double blow_out;
  kf_error *error;
} kf_path;

bool kf_feed_path(const kf_path *p, double tau);

/* Starts on the burning branch, at or above the longest residence time. */
bool kf_light(kf_path *p, double longest);

/* These two leave the state at the goal in `here`, or if the reactor oscillates
 * in `left`. The first goes on from the last state, and the second starts with
 * a reactor full of feed. */
bool kf_descend(kf_path *p, double goal);
bool kf_settle_from_feed(kf_path *p, double goal);
