/* How far predicted delays lie from the measured ones. */
#pragma once

#include "cli/commands/validate/prediction.h"

/* The last three are NaN if no point is scored. */
typedef struct kf_score {
  int verdicts[KF_VERDICTS]; /* how many points have each */
  int scored, within;        /* within twice their uncertainty */
  double error_function, typical_factor, bias;
} kf_score;

/* Scores those that have a delay and, unless `counted` is NULL, are counted. */
kf_score kf_score_points(const kf_prediction *predictions, int count,
                         const bool *counted);

/* ln(predicted / measured). */
double kf_log_error(const kf_prediction *p);
