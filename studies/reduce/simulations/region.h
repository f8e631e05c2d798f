/* The ranges of T, P and phi that a simulation spans. A position in them runs
 * from 0 to 1 along each axis, logarithmically. */
#pragma once

#include "studies/cases/case.h"

/* The second is the density, in a case that gives that. */
enum { KF_ALONG_T, KF_ALONG_P, KF_ALONG_PHI, KF_AXES };

typedef struct kf_position {
  double along[KF_AXES];
} kf_position;

typedef struct kf_region {
  const kf_grid *grid;
  double ends[KF_AXES][2];
} kf_region;

/* The grid must outlive it. */
kf_region kf_region_of(const kf_grid *grid);

/* Whether the axis has more than one value. */
static inline bool kf_has_range(const kf_region *region, int axis) {
  return region->ends[axis][0] < region->ends[axis][1];
}

int kf_count_axes(const kf_region *region);

/* Moves a position that lies beyond the region on to its face. */
kf_position kf_clamp_to_region(const kf_region *region, kf_position position);

kf_position kf_position_in_grid(const kf_region *region, size_t point);

/* The largest along any axis. */
double kf_distance_between(kf_position a, kf_position b);

/* Fills y with the gas at a position inside the region. */
kf_conditions kf_state_in_region(const kf_model *model, const kf_region *region,
                                 kf_position position, double *y);
