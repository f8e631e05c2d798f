/* A reaction's equation, as Cantera writes it. */
#pragma once

#include "generator/chemistry/chemistry.h"

typedef struct kf_equation {
  kf_amounts reactants, products;
  kf_int_list zero_reactants; /* those written with coefficient 0 */
  const char
      *zero_term; /* a species with coefficient 0 on either side; or NULL */
  bool reversible;
  bool has_M;                /* "+ M" on both sides */
  const char *bracket;       /* the M of "(+M)" or the AR of "(+AR)"; or NULL */
  const char *unknown;       /* the first name that is not a species; or NULL */
  bool unknown_is_spectator; /* no other is unknown; once on each side */
} kf_equation;

bool kf_parse_equation(kf_arena *arena, const kf_chemistry *chemistry,
                       const char *text, kf_place place, kf_equation *equation,
                       kf_error *error);

/* The one species that appears on both sides. Returns -1 if none or several do,
 * or if its coefficient exceeds 1 on both sides. */
int kf_species_on_both_sides(const kf_equation *equation);
