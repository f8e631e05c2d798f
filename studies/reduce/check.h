/* Checks a skeletal mechanism between the points that it was fitted on. */
#pragma once

#include "studies/reduce/reduction.h"

/* Measures it at every point that there is, as quickly as the search does.
 * Where it is above the limit, the worst points are fitted on from now on. */
bool kf_check_known_points(kf_reduction *r, const unsigned char *kept,
                           double limit, bool *passes);

/* The same, but accurately, and at new points too: first all over the range,
 * and then ever closer to the largest errors. If it passes, each target has its
 * measured error. */
bool kf_check_new_points(kf_reduction *r, const unsigned char *kept,
                         double limit, bool *passes);
