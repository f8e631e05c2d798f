/* What convert.c and reactions.c share. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "generator/read/cantera/unit_system.h"
#include "support/yaml_text.h"

/* Writes value / factor in the fewest digits that give `value` exactly when
 * multiplied by the factor. If no digits do, it writes the nearest number and
 * returns false. */
bool kf_put_quotient(kf_text *out, double value, double factor);

/* Writes "[1, 2]". */
void kf_put_numbers(kf_text *out, const double *values, int count);

/* The file's units. */
extern const char kf_usual_units[];

void kf_convert_reactions(kf_text *out, const kf_chemistry *chemistry);
