/* The gases that the scenarios of test_rules.c start from. */
#pragma once

#include "switched_pipeline.h"

/* h2.yaml, gri30.yaml, and a global scheme for methane with orders below 1. */
extern const kf_model *hydrogen, *gri30, *two_step;

/* cmocka's set-up and tear-down for those. */
int load_models(void **state);
int free_models(void **state);

enum { MOST_UNKNOWNS = 54 };

/* A state or a forcing, laid out as y. */
typedef struct gas {
  double y[MOST_UNKNOWNS];
} gas;

typedef struct amount {
  const char *species;
  double value;
} amount;

#define AMOUNTS(...) ((const amount[]){__VA_ARGS__, {NULL, 0}})

/* The place of a species in y. */
int place_of(const kf_model *model, const char *species);

/* The amounts are concentrations. */
gas gas_of(const kf_model *model, double T, const amount *amounts);

/* A stoichiometric mixture: of H2 for `hydrogen`, and otherwise of CH4. */
gas fuel_in_air(const kf_model *model, double T, double P);

double total_of(const kf_model *model, const gas *g);

/* The gas after dt at constant volume, with every rule and a tight rtol. */
gas reacted_for(const kf_model *model, gas g, double dt);
