/* Grids that fit a flame, and the transfer of a solution between grids. */
#pragma once

#include "studies/flame/task.h"

/* Its unknowns are all 0, and it has no anchor. */
kf_flame_state kf_new_state(const kf_flame_task *task, int points);
kf_flame_state kf_copy_state(const kf_flame_task *task,
                             const kf_flame_state *state);

/* From `first` to `last`, with the spacing growing from about `finest` on both
 * sides of `centre`. */
void kf_cluster_points(kf_flame_state *state, double first, double centre,
                       double last, double finest);

/* Fills x with a grid from `first` to `last` that suits the state's profiles.
 */
void kf_fit_grid(const kf_flame_task *task, const kf_flame_state *state,
                 double first, double last, int points, double *x);

/* The largest ratio of the state's spacing to that of the grid x, which has as
 * many points. */
double kf_grid_mismatch(const kf_flame_state *state, const double *x);

/* Fills the unknowns of `to` for its grid. They are constant beyond the ends of
 * `from`. */
void kf_interpolate(const kf_flame_task *task, const kf_flame_state *from,
                    kf_flame_state *to);

/* The state with a new point in the middle of each cell. */
kf_flame_state kf_halve_cells(const kf_flame_task *task,
                              const kf_flame_state *state);

/* A kf_relaxation's regrid, for the domain from 0 to the task's width. */
bool kf_regrid_in_width(kf_flame_task *task, kf_flame_state *state,
                        double mismatch);

/* The anchor's share of the rise in T. There the gas is hardly reacting, so its
 * energy balance gives a positive mass flux even for a poor guess. */
#define KF_ANCHOR_SHARE 0.3

/* Holds a free flame where it is, at the point nearest to that share. */
void kf_place_anchor(const kf_flame_task *task, kf_flame_state *state);
