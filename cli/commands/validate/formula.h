/* A molecule's formula, from the identifiers that a data file may give. */
#pragma once

#include <stdbool.h>

enum { KF_MOST_ELEMENTS = 8 };

/* One with no elements stands for a formula that is not known. */
typedef struct kf_formula {
  int count;
  struct {
    char symbol[3];
    double atoms;
  } elements[KF_MOST_ELEMENTS];
} kf_formula;

/* False if the symbol is too long, or the formula is full. */
bool kf_add_atoms(kf_formula *formula, const char *symbol, double atoms);

/* Each gives an unknown formula for text that it cannot read. The first takes
 * text such as "CH3OH". */
kf_formula kf_parse_formula(const char *text);
kf_formula kf_formula_of_inchi(const char *inchi);
kf_formula kf_formula_of_smiles(const char *smiles);
