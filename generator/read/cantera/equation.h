/* A reaction's equation, as Cantera writes it. */
#pragma once

#include "generator/read/chemistry.h"

typedef struct kf_equation {
  kf_amounts reactants, products;
  bool reversible;
  bool has_M;          /* "+ M" on both sides */
  const char *bracket; /* the M of "(+M)" or the AR of "(+AR)"; or NULL */
  const char *unknown; /* the first name that is no species; or NULL */
} kf_equation;

bool kf_parse_equation(kf_arena *arena, const kf_chemistry *chemistry,
                       const char *text, kf_place place, kf_equation *equation,
                       kf_error *error);

/* The one species on both sides, or -1 if there is none. It is -2 if several
 * are, or if one is there twice. */
int kf_species_on_both_sides(const kf_equation *equation);
