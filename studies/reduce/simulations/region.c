#include "studies/reduce/simulations/region.h"

static const kf_range *range_along(const kf_grid *grid, int axis) {
  const kf_range *ranges[] = {[KF_ALONG_T] = &grid->T,
                              [KF_ALONG_P] = &grid->P_or_density,
                              [KF_ALONG_PHI] = &grid->phi};
  return ranges[axis];
}

kf_region kf_region_of(const kf_grid *grid) {
  kf_region region = {.grid = grid};
  for (int axis = 0; axis < KF_AXES; axis++) {
    const kf_range *range = range_along(grid, axis);
    region.ends[axis][0] = HUGE_VAL;
    for (int i = 0; i < range->count; i++)
      kf_widen(region.ends[axis], range->items[i]);
  }
  return region;
}

int kf_count_axes(const kf_region *region) {
  int count = 0;
  for (int axis = 0; axis < KF_AXES; axis++)
    count += kf_has_range(region, axis);
  return count;
}

kf_position kf_clamp_to_region(const kf_region *region, kf_position position) {
  for (int axis = 0; axis < KF_AXES; axis++)
    position.along[axis] =
        kf_has_range(region, axis) ? fmin(fmax(position.along[axis], 0), 1) : 0;
  return position;
}

kf_position kf_position_in_grid(const kf_region *region, size_t point) {
  kf_position position = {{0}};
  for (int axis = 0; axis < KF_AXES; axis++) {
    const kf_range *range = range_along(region->grid, axis);
    const double *ends = region->ends[axis];
    const double value = range->items[point % (size_t)range->count];
    if (kf_has_range(region, axis))
      position.along[axis] = log(value / ends[0]) / log(ends[1] / ends[0]);
    point /= (size_t)range->count;
  }
  return position;
}

double kf_distance_between(kf_position a, kf_position b) {
  double largest = 0;
  for (int axis = 0; axis < KF_AXES; axis++) {
    const double distance = fabs(a.along[axis] - b.along[axis]);
    largest = distance > largest ? distance : largest;
  }
  return largest;
}

kf_conditions kf_state_in_region(const kf_model *model, const kf_region *region,
                                 kf_position position, double *y) {
  double values[KF_AXES];
  for (int axis = 0; axis < KF_AXES; axis++) {
    const double *ends = region->ends[axis];
    values[axis] = kf_has_range(region, axis) && position.along[axis] < 1
                       ? ends[0] * pow(ends[1] / ends[0], position.along[axis])
                       : ends[1];
  }
  kf_grid one = *region->grid;
  one.T = (kf_range){&values[KF_ALONG_T], 1, 1};
  one.P_or_density = (kf_range){&values[KF_ALONG_P], 1, 1};
  one.phi = (kf_range){&values[KF_ALONG_PHI], 1, 1};
  return kf_state_in_grid(model, &one, 0, y);
}
