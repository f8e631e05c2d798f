/* The first, coarse stage: removes the species that DRGEP ranks lowest. */
#pragma once

#include "studies/reduce/removals.h"

/* `ranking` lists the species from the least important. This removes as many
 * as leave the error within the limit. */
bool kf_cut_by_rank(kf_removals *removals, const int *ranking, double limit);

/* Measures the error of some such cuts, down to `fewest` species. */
bool kf_survey_cuts(const kf_removals *removals, const int *ranking, int fewest,
                    kf_error_curve *curve);
