#include "generator/chemistry/fingerprint.h"

#include "support/number.h"

#include <string.h>

/* Rounding to 12 digits keeps the round-off of a unit conversion out of the
 * hash. */
static uint64_t hash_numbers(uint64_t hash, const double *values, int count) {
  for (int i = 0; i < count; i++) {
    char text[32] = "0";
    if (values[i] != 0)
      kf_format(text, sizeof text, "%.11e", values[i]);
    hash = kf_hash(hash, text, strlen(text) + 1);
  }
  return hash;
}

#define HASH(hash, ...)                                                        \
  hash_numbers(hash, (const double[]){__VA_ARGS__},                            \
               KF_COUNT(((const double[]){__VA_ARGS__})))

static uint64_t hash_amounts(uint64_t hash, const kf_amounts *amounts) {
  for (int i = 0; i < amounts->count; i++)
    hash = HASH(hash, amounts->items[i].index, amounts->items[i].value);
  return HASH(hash, amounts->count);
}

static uint64_t hash_fit(uint64_t hash, kf_fit fit) {
  return HASH(hash, fit.A, fit.b, fit.Ta);
}

static uint64_t hash_rate(uint64_t hash, const kf_rate_law *rate) {
  const kf_chebyshev_fit *c = &rate->chebyshev;
  hash =
      hash_fit(HASH(hash, rate->law, rate->activated, rate->tsang, rate->bond),
               rate->fit);
  hash = hash_numbers(hash_fit(hash, rate->low), rate->blend,
                      KF_COUNT(rate->blend));
  for (int i = 0; i < rate->plog.count; i++)
    hash = hash_fit(HASH(hash, rate->plog.items[i].P), rate->plog.items[i].fit);
  return hash_numbers(
      HASH(hash, c->T[0], c->T[1], c->P[0], c->P[1], c->columns),
      c->terms.items, c->terms.count);
}

static uint64_t hash_reaction(uint64_t hash, const kf_reaction *r) {
  hash = HASH(hash, r->reversible, r->has_third_body, r->default_efficiency);
  hash = hash_amounts(hash_amounts(hash, &r->reactants), &r->products);
  hash = hash_amounts(hash_amounts(hash, &r->orders), &r->efficiencies);
  for (int i = 0; i < r->colliders.count; i++) {
    const kf_burke_collider *collider = &r->colliders.items[i];
    hash =
        hash_rate(hash_fit(HASH(hash, collider->species), collider->efficiency),
                  &collider->rate);
  }
  return hash_rate(hash, &r->rate);
}

uint64_t kf_fingerprint(const kf_chemistry *chemistry) {
  uint64_t hash = HASH(KF_HASH_START, chemistry->reference_pressure);
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_species *species = &chemistry->species.items[i];
    const char *name = chemistry->species_names.items[i];
    hash = kf_hash(hash, name, strlen(name) + 1);
    hash = HASH(hash, species->molar_mass);
    for (int r = 0; r < kf_range_count(&species->thermo); r++) {
      const kf_nasa9 range = kf_range_of(&species->thermo, r);
      hash = hash_numbers(HASH(hash, r ? range.T_from : 0), range.a,
                          KF_COUNT(range.a));
    }
  }
  for (int i = 0; i < chemistry->reactions.count; i++)
    hash = hash_reaction(hash, &chemistry->reactions.items[i]);
  return hash;
}

uint64_t kf_transport_fingerprint(const kf_chemistry *chemistry) {
  uint64_t hash = KF_HASH_START;
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_transport t = chemistry->species.items[i].transport;
    hash = HASH(hash, t.geometry, t.diameter, t.well_depth, t.dipole,
                t.polarizability, t.rotational_relaxation);
  }
  /* Code that was generated for a neutral gas must not match an ionized one. */
  return chemistry->transport_model.unsupported ? HASH(hash, 1) : hash;
}
