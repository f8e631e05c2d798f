#include "studies/cases/flame_order.h"

#include <stdlib.h>

typedef struct dimension {
  const kf_range *range;
  size_t stride; /* between the points of consecutive values */
  const int *ascending;
} dimension;

/* The longest range is likely to have the smallest steps. */
static int by_falling_length(const void *first, const void *second) {
  const dimension *a = first;
  const dimension *b = second;
  return a->range->count != b->range->count
             ? b->range->count - a->range->count
             : (a->stride < b->stride) - (a->stride > b->stride);
}

/* Each range is run through upwards and then downwards, turn about. */
static size_t point_at(const dimension *dimensions, int count, size_t place) {
  size_t point = 0;
  for (const dimension *d = dimensions; d < dimensions + count; d++) {
    const size_t length = (size_t)d->range->count;
    if (length < 2)
      break;
    const size_t step = place % length;
    place /= length;
    point +=
        d->stride * (size_t)d->ascending[place % 2 ? length - 1 - step : step];
  }
  return point;
}

size_t *kf_order_flames(kf_arena *arena, const kf_grid *grid,
                        const kf_flame_case *flame) {
  const size_t temperatures = (size_t)grid->T.count;
  dimension dimensions[] = {
      {&grid->T, .stride = 1},
      {&grid->P_or_density, .stride = temperatures},
      {&grid->phi, .stride = temperatures * (size_t)grid->P_or_density.count},
      {&kf_ranging_inflow(flame)->values, .stride = grid->count}};
  for (dimension *d = dimensions; d < dimensions + KF_COUNT(dimensions); d++)
    d->ascending = kf_ascending_order(arena, d->range->items, d->range->count);
  qsort(dimensions, KF_COUNT(dimensions), sizeof *dimensions,
        by_falling_length);
  size_t *order = KF_NEW(arena, size_t, flame->count);
  for (size_t i = 0; i < flame->count; i++)
    order[i] = point_at(dimensions, KF_COUNT(dimensions), i);
  return order;
}
