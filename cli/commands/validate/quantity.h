/* ChemKED's numbers, whose units are spelt as in Python's Pint. */
#pragma once

#include "support/units.h"
#include "support/yaml_values.h"

typedef struct kf_quantity {
  double value;
  double below, above; /* its uncertainty in the same units, or 0 */
} kf_quantity;

/* A list's first item, or else the node itself. */
const kf_node *kf_first_of(const kf_node *node);

/* In a list such as [1,5 atm], a decimal comma splits the number in two. */
bool kf_has_second_value(const kf_node *node);

/* The factor that takes a unit of these dimensions to SI. */
bool kf_pint_factor(kf_arena *arena, const char *unit, kf_dimensions dimensions,
                    const char *what, kf_place place, double *factor,
                    kf_error *error);

/* Reads "1.5 atm", or a list of that and a map of its uncertainty. If it has no
 * such map, `shared` may have one. `shared` may be NULL. */
bool kf_read_quantity(kf_arena *arena, const kf_node *node,
                      const kf_node *shared, kf_dimensions dimensions,
                      const char *what, kf_quantity *quantity, kf_error *error);
