#include "library/block/host_cells.h"

#include <math.h>

static bool check_fields(const kf_cells *c, kf_error *error) {
  if (!c->species || !c->temperature)
    return kf_fail(error, KF_BAD_INPUT,
                   "the cells need species and temperature");
  if ((unsigned)c->basis > KF_MASS_FRACTIONS)
    return kf_fail(error, KF_BAD_INPUT, "%d is no basis", (int)c->basis);
  if (c->basis == KF_MASS_FRACTIONS && !c->density && !c->pressure)
    return kf_fail(error, KF_BAD_INPUT,
                   "mass fractions need a density or a pressure");
  return true;
}

static bool check_strides(const kf_cells *c, int species, kf_error *error) {
  const double across = fabs((double)c->cell_stride);
  const double along = fabs((double)c->species_stride);
  return c->count == 1 || across > along * (species - 1) ||
         along > across * (double)(c->count - 1) ||
         kf_fail(error, KF_BAD_INPUT,
                 "with cell_stride %td and species_stride %td, %zu cells of %d "
                 "species overlap",
                 c->cell_stride, c->species_stride, c->count, species);
}

bool kf_describe_cells(const kf_cells *cells, int species, double dt,
                       kf_cells *copy, kf_error *error) {
  kf_cells *c = copy;
  if (!kf_copy_sized(c, sizeof *c, cells, "kf_cells", error))
    return false;
  if (!c->dt && !(isfinite(dt) && dt >= 0))
    return kf_fail(error, KF_BAD_INPUT,
                   "dt must be finite and not negative, but is %g", dt);
  c->scalar_stride = c->scalar_stride ? c->scalar_stride : 1;
  c->species_stride = c->species_stride ? c->species_stride : 1;
  if (!c->cell_stride)
    c->cell_stride = c->species_stride == 1 ? species : 1;
  return !c->count ||
         (check_fields(c, error) && check_strides(c, species, error));
}

enum { BUCKETS = 64 };

/* By powers of two, the largest first. */
static int bucket_of(double cost) {
  const int power = cost > 0 ? ilogb(fmin(fmax(cost, 0x1p-32), 0x1p31)) : -32;
  return 31 - power;
}

void kf_order_by_cost(const double *cost, size_t count, size_t *order) {
  size_t starts[BUCKETS + 1] = {0};
  for (size_t i = 0; i < count; i++)
    starts[bucket_of(cost[i]) + 1]++;
  for (int b = 0; b < BUCKETS; b++)
    starts[b + 1] += starts[b];
  for (size_t i = 0; i < count; i++)
    order[starts[bucket_of(cost[i])]++] = i;
}

bool kf_report_failed_cells(size_t failures, size_t count, size_t first,
                            const char *reason, kf_error *error) {
  return kf_fail(error, KF_CELLS_FAILED,
                 "%zu of %zu cells failed; the first is cell %zu: %s", failures,
                 count, first, reason);
}
