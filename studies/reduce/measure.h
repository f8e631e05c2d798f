/* Measures the errors of skeletal mechanisms, on threads. No result
 * depends on the number of those.
 *
 * An error here is a multiple of what its target allows, and has a sign. */
#pragma once

#include "studies/reduce/candidate.h"

/* The error of a candidate that has no answer at a point. */
#define KF_NO_ANSWER 1e3

/* Fills `value_count` values for each point. */
bool kf_predict_points(const kf_reduction *r, const kf_simulation *simulation,
                       const kf_candidate *candidate, kf_points points,
                       double *values);

/* Fills kf_errors_per_point errors for each point. */
bool kf_measure_points(const kf_reduction *r, const kf_simulation *simulation,
                       const kf_candidate *candidate, kf_points points,
                       double *errors);

double kf_largest_error(const double *errors, int count);

/* How many errors the fitted points have in all. */
int kf_fitted_error_count(const kf_reduction *r);

/* One skeletal mechanism, on the fitted points. */
typedef struct kf_trial {
  const unsigned char *kept;
  double *errors;  /* for one simulation's points after another's */
  bool is_partial; /* it takes only the first simulation */
} kf_trial;

/* Once one of a trial's errors is above the limit, its slower simulations are
 * skipped, and their errors are left as they were. */
bool kf_run_trials(kf_reduction *r, const kf_trial *trials, int count,
                   double limit);
