/* What the halves of the converter share. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "generator/read/cantera/unit_system.h"
#include "support/yaml_text.h"

/* Writes value / factor in the fewest digits that give the value back, once
 * they are multiplied by the factor. Returns false if none do, and writes the
 * nearest. */
bool kf_put_quotient(kf_text *out, double value, double factor);

/* Writes "[1, 2]". */
void kf_put_numbers(kf_text *out, const double *values, int count);

/* The file's units. */
extern const char kf_usual_units[];

void kf_convert_reactions(kf_text *out, const kf_chemistry *chemistry);
