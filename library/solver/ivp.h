/* An initial value problem (IVP): one try at integrating one state. */
#pragma once

#include "kernels/reactor/apparatus.h"
#include "support/error.h"

typedef struct kf_ivp {
  double
      *y; /* advanced in place from t = 0; after a failure, as far as it got */
  const double *start; /* a copy of the first y */
  double end, atol;
  double step;             /* in: the first to try, or 0; out: the next */
  const double *forcing;   /* NULL for none; the reactor has it too */
  kf_apparatus *apparatus; /* likewise: see corners.h */
  bool is_retry;

  /* If y holds joined cells, the IVP that each would be alone; else NULL. */
  const struct kf_ivp *cells;

  /* observe, if given, wants each sample after the start, or else each step. */
  int samples;
  void (*observe)(void *data, double t, const double *y);
  void *data;

  bool watching;    /* for y[0] to reach the threshold */
  double threshold; /* above the first y[0] */
  double crossing;  /* out: when it first did; untouched if it never does */

  /* Each of these two, if given, wants every step, and returns true to end the
   * integration there. The guard looks for a try that is going wrong, and the
   * listener for an ignition. */
  bool (*guard)(void *data, const double *y);
  bool (*listen)(void *listener, double t, const double *y);
  void *listener;

  double reached;    /* out: the last t */
  long long *counts; /* added to, by kf_counter */
  kf_error *detail;  /* may receive an outside library's words on a failure */
} kf_ivp;

static inline double kf_sample_time(const kf_ivp *ivp, int sample) {
  return sample >= ivp->samples ? ivp->end : ivp->end * sample / ivp->samples;
}
