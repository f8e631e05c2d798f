/* What can be said of a host's cells without their chemistry. */
#pragma once

#include "library/block/cell_values.h"
#include "support/error.h"

#include <kinforge/properties.h>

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
