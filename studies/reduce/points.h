/* Chooses the points of a simulation, and finds the parent's values at them. */
#pragma once

#include "studies/reduce/reduction.h"

/* For a range of conditions: a lattice to fit on, and as points to check, the
 * case's own and some between. A flow's cells are there already, and a few are
 * chosen to fit on. */
bool kf_start_points(kf_reduction *r, kf_simulation *simulation);

/* Adds points that are spread over the whole range, at random. */
bool kf_add_spread_points(kf_reduction *r, kf_simulation *simulation);

/* Adds a few points round each of these, within a share of each axis. */
bool kf_add_points_near(kf_reduction *r, kf_simulation *simulation,
                        kf_points centres, double radius);

/* A place beyond the range is moved on to its face. */
kf_point kf_point_at(const kf_reduction *r, const kf_simulation *simulation,
                     const double *place);

/* Whether the axis has more than one value. */
bool kf_has_range(const kf_grid *grid, int axis);

/* How many of T, P and phi have more than one value. It is 0 for cells. */
int kf_count_axes(const kf_simulation *simulation);

/* The least and the greatest value of each axis. */
void kf_ends_of_axis(const kf_grid *grid, int axis, double ends[2]);

/* Finds the parent's values at the points from `first` on. They are NaN where
 * it has none. */
bool kf_find_expected(kf_reduction *r, kf_simulation *simulation, int first);

void kf_fit_on(kf_arena *arena, kf_simulation *simulation, kf_point *point);
