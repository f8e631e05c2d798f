/* Each mechanism's worst predictions, and the reactions that set them. */
#pragma once

#include "cli/commands/validate/validation.h"
#include "cli/output/progress.h"

typedef struct kf_miss {
  const kf_entrant *entrant;
  const kf_prediction *prediction;
  double *sensitivities; /* d ln(delay) / d ln k, for each reaction */
  bool found;
  kf_error reason; /* why they were not found */
} kf_miss;

typedef KF_LIST(kf_miss) kf_misses;

/* In the mechanisms' ranked order, and for each the worst first. */
kf_misses kf_study_misses(const kf_validation *v, kf_progress *progress);
