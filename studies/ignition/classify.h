/* What a delay, or the lack of one, says of the gas. */
#pragma once

#include "library/solver/worker.h"

/* How a run ended. */
typedef struct kf_ending {
  const double *first;
  double *last; /* which is overwritten */
  double time, delay;
  kf_stages stages;
  bool seeks_rise; /* in T, and not a peak */
} kf_ending;

typedef struct kf_verdict {
  kf_ignition ignition;
  double first_stage; /* its delay, or -1 */
} kf_verdict;

/* It may integrate on from the last state, in a closed vessel. */
kf_verdict kf_classify_ignition(kf_worker *worker, kf_ending ending);
