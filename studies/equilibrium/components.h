/* The conservation of elements, restated for components: independent species
 * from which all the others can be formed.
 *
 * In cold, stoichiometric gas, the balances of C, H and O differ only by traces
 * that round-off hides. If the components are the most abundant species, those
 * traces have a balance of their own, so the equations are well conditioned. */
#pragma once

#include "support/arena.h"

/* Every species is given about this mole fraction at the start. Then each has a
 * finite logarithm at equilibrium, even if the gas cannot form it. */
#define KF_SEED_AMOUNT 1e-200

typedef struct kf_elements {
  int count, species_count;
  const double *atoms; /* a row of species for each element */
} kf_elements;

/* Species are counted here among those whose elements the gas has. */
typedef struct kf_components {
  kf_elements elements;
  int species_count, count;
  int *in_model;   /* each species' index there */
  double *initial; /* each species' amount at the start */
  double *seeds;
  int *species;   /* which each component is */
  double *nu;     /* for each species, the moles of each component in it */
  double *totals; /* the amounts, if the gas held only components; never 0 */
  double *work;
} kf_components;

kf_components kf_make_components(kf_arena *arena, kf_elements elements);

/* Chooses the species and a first set of components for a gas, whose amounts
 * are in the model's order and sum to 1. */
void kf_start_components(kf_components *c, const double *amounts);

/* Chooses the components that alone would have the least Gibbs energy, where g
 * is each species' own. They approach the equilibrium as the gas gets colder.
 */
void kf_choose_stable_components(kf_components *c, const double *g);

/* Exchanges components until no species far exceeds one that it is made of. */
void kf_choose_abundant_components(kf_components *c, const double *log_amounts);

static inline double *kf_nu_of(const kf_components *c, int species) {
  return c->nu + species * c->elements.count;
}

/* A species' sum of some quantity over the components in it. */
static inline double kf_sum_over_components(const kf_components *c, int species,
                                            const double *values) {
  const double *nu = kf_nu_of(c, species);
  double sum = 0;
  for (int j = 0; j < c->count; j++)
    sum += nu[j] * values[j];
  return sum;
}
