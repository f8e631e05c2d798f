/* What can be said of a host's cells without their chemistry. */
#pragma once

#include "support/error.h"

#include <kinforge/properties.h>

/* A flow solver's mass fractions drift from a sum of 1, but not this far. */
#define KF_MOST_DRIFT 0.1

/* The density or pressure that sets the state of mass fractions. */
typedef struct kf_level {
  const double *values;
  ptrdiff_t stride;
  bool is_density;
} kf_level;

/* The cells have been through kf_describe_cells. */
static inline kf_level kf_level_of(const kf_cells *c) {
  if (c->uniform_pressure > 0)
    return (kf_level){&c->uniform_pressure, 0, false};
  const bool is_density = c->density && c->set_by == KF_SET_BY_DENSITY;
  return (kf_level){is_density ? c->density : c->pressure, c->scalar_stride,
                    is_density};
}

static inline double kf_level_at(kf_level level, size_t cell) {
  return level.values[(ptrdiff_t)cell * level.stride];
}

enum { KF_MOST_LANES = 8 };

/* The cells on the lanes, in rising order. Spare lanes repeat the last. */
typedef struct kf_cell_group {
  size_t cells[KF_MOST_LANES];
  int count;
} kf_cell_group;

/* Checks the host's description, and copies it with its strides filled in. */
bool kf_describe_cells(const kf_cells *cells, int species, double dt,
                       kf_cells *copy, kf_error *error);

/* The same for the outputs of `count` cells. */
bool kf_describe_outputs(const kf_properties *wanted, size_t count, int species,
                         kf_properties *copy, kf_error *error);

/* Lists the cells roughly from the costliest down, so that no lane or thread is
 * left with a hard one at the end. */
void kf_order_by_cost(const double *cost, size_t count, size_t *order);

void kf_mark_as_interrupted(const kf_cells *cells);

/* Returns false. */
bool kf_report_failed_cells(size_t failures, size_t count, size_t first,
                            const char *reason, kf_error *error);
