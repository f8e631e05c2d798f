/* The settings of the thermo refit, from read options, files and flags. */
#pragma once

#include "kernels/tables/tables.h"
#include "support/yaml_values.h"

#include <kinforge/mechanism.h>

/* Reads the values of `thermo-order` and `thermo-range` into the options. A
 * NULL node leaves its setting alone. */
bool kf_read_refit(const kf_node *order, const kf_node *range,
                   kf_read_options *options, kf_error *error);

/* Checks the options, and fills in the default range if they need one. */
bool kf_settle_refit(kf_read_options *options, kf_place place, kf_error *error);

static inline kf_refit kf_refit_in(const kf_read_options *options) {
  return (kf_refit){options->thermo_order, options->thermo_range[0],
                    options->thermo_range[1], NULL};
}
