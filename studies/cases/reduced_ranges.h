/* Warnings that a reduced mechanism is being run outside its ranges. */
#pragma once

#include "studies/cases/setup.h"

/* Counts the unburnt gases that lie outside, and keeps the first one's reason.
 */
typedef struct kf_outside {
  const kf_mechanism *mechanism;
  const kf_model *model;
  const char *target; /* as for kf_mechanism_check_mixture */
  long long count, of;
  kf_error first;
} kf_outside;

void kf_tally_mixture(kf_outside *tally, const double *y);

/* Each says nothing if nothing was outside. */
void kf_warn_of_mixtures(const kf_arguments *arguments,
                         const kf_outside *tally);
void kf_warn_of_cells_outside(const kf_arguments *arguments,
                              const kf_model *model, long long count);
