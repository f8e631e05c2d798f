/* What can be said of a host's cells without their chemistry. */
#pragma once

#include "support/error.h"

#include <kinforge/cells.h>

/* Checks the host's description, and copies it with its strides filled in. */
bool kf_describe_cells(const kf_cells *cells, int species, double dt,
                       kf_cells *copy, kf_error *error);

/* Lists the cells roughly from the costliest down, so that no lane or thread is
 * left with a hard one at the end. */
void kf_order_by_cost(const double *cost, size_t count, size_t *order);

/* Returns false. */
bool kf_report_failed_cells(size_t failures, size_t count, size_t first,
                            const char *reason, kf_error *error);
