/* The removals so far, in steps that can be undone. */
#pragma once

#include "studies/reduce/reduction.h"

typedef struct kf_removals {
  kf_reduction *r;
  unsigned char *kept;  /* for each part */
  int *removed_in;      /* each part's step, counted from 1; or 0 */
  kf_error_curve steps; /* what each left */

  double *errors; /* of what is kept, on the fitted points */
  int error_count;

  bool *
      sources; /* the species that are there from the start, or are forced in */
  bool *formed; /* workspace */
} kf_removals;

kf_removals kf_start_removals(kf_reduction *r);

int kf_count_species(const kf_reduction *r, const unsigned char *kept);

/* Also clears the flags of the parts that the others have made useless. */
void kf_complete_removal(const kf_removals *m, unsigned char *kept);

/* Makes this mechanism, which has these errors, the present one. */
void kf_take_step(kf_removals *m, const unsigned char *kept,
                  const double *errors);

/* Call it when points have been added to fit on. It undoes steps, from the
 * last, until the error is within the limit on them too. */
bool kf_undo_until_within(kf_removals *m, double limit);

/* Call kf_undo_until_within afterwards, to measure the errors again. */
void kf_undo_step(kf_removals *m);
