/* Chooses the points of a simulation, and finds the parent's values at them. */
#pragma once

#include "studies/reduce/reduction.h"

/* For a range of conditions: a lattice to fit on, and as points to check, the
 * case's own, some on the edges and some between. A flow's cells are there
 * already, and a few are chosen to fit on. */
bool kf_start_points(kf_reduction *r, kf_simulation *simulation);

/* Adds points that are spread over the whole range, at random. */
bool kf_add_spread_points(kf_reduction *r, kf_simulation *simulation);

/* Adds each one's neighbours, at this distance along each axis. */
bool kf_add_points_beside(kf_reduction *r, kf_simulation *simulation,
                          kf_points centres, double distance);

kf_point kf_point_at(const kf_reduction *r, const kf_simulation *simulation,
                     kf_position position);

/* Such as "1000 K, 1 atm and phi 2", for a point in a region. */
const char *kf_conditions_text(const kf_reduction *r,
                               const kf_simulation *simulation,
                               const kf_point *point);

/* Finds the parent's values at the points from `first` on. They are NaN where
 * it has none. */
bool kf_find_expected(kf_reduction *r, kf_simulation *simulation, int first);

void kf_fit_on(kf_arena *arena, kf_simulation *simulation, kf_point *point);
