/* Moves values between the host's arrays and vector lanes. */
#pragma once

#include "library/block/host_cells.h"

#include "kernels/lanes/lanes_vector.h"

#include <string.h>

/* Where each lane's cell starts, in an array with some stride. */
typedef struct kf_places {
  ptrdiff_t of_lane[KF_WIDTH];
  bool adjacent; /* so that one vector holds them all */
} kf_places;

KF_INLINE kf_places kf_places_of(const kf_cell_group *group, ptrdiff_t stride) {
  kf_places places;
  KF_UNROLL
  for (int lane = 0; lane < KF_WIDTH; lane++)
    places.of_lane[lane] = (ptrdiff_t)group->cells[lane] * stride;
  places.adjacent =
      stride == 1 && group->count == KF_WIDTH &&
      group->cells[KF_WIDTH - 1] - group->cells[0] == KF_WIDTH - 1;
  return places;
}

KF_INLINE kf_lane kf_read_host(const double *values, const kf_places *places) {
  const ptrdiff_t *at = places->of_lane;
  kf_lane lanes;
  if (places->adjacent) {
    memcpy(&lanes, values + at[0], sizeof lanes);
    return lanes;
  }
  /* gcc builds a list of values in registers, but a loop's in memory. */
#if KF_WIDTH == 8
  return (kf_lane){values[at[0]], values[at[1]], values[at[2]], values[at[3]],
                   values[at[4]], values[at[5]], values[at[6]], values[at[7]]};
#elif KF_WIDTH == 4
  return (kf_lane){values[at[0]], values[at[1]], values[at[2]], values[at[3]]};
#elif KF_WIDTH == 2
  return (kf_lane){values[at[0]], values[at[1]]};
#else
  return values[at[0]];
#endif
}

/* Spare lanes write their copy of a cell's result over the same. */
KF_INLINE void kf_write_host(kf_lane lanes, const kf_places *places,
                             double *values) {
  if (places->adjacent) {
    memcpy(values + places->of_lane[0], &lanes, sizeof lanes);
    return;
  }
  KF_UNROLL
  for (int lane = 0; lane < KF_WIDTH; lane++)
    values[places->of_lane[lane]] = KF_LANE(lanes, lane);
}

/* One value for each cell. */
KF_INLINE kf_lane kf_read_scalars(const double *values, ptrdiff_t stride,
                                  const kf_cell_group *group) {
  const kf_places places = kf_places_of(group, stride);
  return kf_read_host(values, &places);
}

KF_INLINE void kf_write_scalars(kf_lane lanes, const kf_cell_group *group,
                                kf_field to) {
  if (!to.values)
    return;
  const kf_places places = kf_places_of(group, to.cell_stride);
  kf_write_host(lanes, &places, to.values);
}

/* Writes each species' value times `scale`, and times its own factor unless
 * those are NULL. */
KF_KERNEL void kf_write_species(const kf_stored *lanes, int count,
                                kf_lane scale, const double *factors,
                                const kf_cell_group *group,
                                const kf_field *to) {
  const kf_places places = kf_places_of(group, to->cell_stride);
  double *values = to->values;
  const ptrdiff_t stride = to->species_stride;
  for (int i = 0; i < count; i++)
    kf_write_host(lanes[i] * scale * (factors ? factors[i] : 1), &places,
                  values + i * stride);
}
