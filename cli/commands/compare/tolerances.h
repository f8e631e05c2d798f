/* One solver's cost and error, at ever tighter tolerances. */
#pragma once

#include "cli/commands/compare/candidates.h"
#include "cli/commands/compare/reference.h"

typedef struct kf_tolerance_point {
  double rtol, error;
  kf_cost cost;
  size_t failures; /* failed cells, or 1 for a failed reactor */
  double *errors;  /* of each state */
} kf_tolerance_point;

enum { KF_MOST_TOLERANCES = 23 };

/* Kept in shared memory, since a child process fills it in. */
typedef struct kf_tolerance_series {
  const kf_candidate *candidate;
  kf_tolerance_point points[KF_MOST_TOLERANCES];
  int count;

  /* The loosest tolerance that meets the target error, as all tighter ones do,
   * so that an error that is small by chance does not count. If there is none,
   * the tightest that did not fail; NULL if every one failed. */
  const kf_tolerance_point *chosen;
  bool reaches_target;
  bool given_up;    /* since one run took far longer than the leader's */
  bool interrupted; /* by a request to stop */
  kf_error failure; /* of the last point, or what ended the series */
} kf_tolerance_series;

/* `fraction_done` is how far the whole comparison has come, for the progress
 * line. After a request to stop, the series is left empty. */
bool kf_measure_series(kf_arena *arena, const kf_comparison *comparison,
                       const kf_reference *reference,
                       const kf_candidate *candidate, double fraction_done,
                       kf_tolerance_series **series, kf_error *error);
