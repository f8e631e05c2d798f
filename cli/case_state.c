/* A case's first state: T, P or density, and X, Y or an equivalence ratio. */
#include "cli/case.h"

#include "cli/composition.h"
#include "support/number.h"
#include "support/units.h"

#include <math.h>
#include <string.h>

typedef struct reader {
  kf_arena *arena;
  const kf_mechanism *mechanism;
  kf_names species;
  const kf_node *state;
  kf_error *error;
} reader;

static bool find_species(const reader *r, const kf_child entry, int *species) {
  const kf_node *key = entry.key;
  double number = 0;
  if (kf_is_blank(entry.value) && strchr(key->text, ':'))
    return kf_refuse(r->error, key->place,
                     "\"%s\" needs a space after its colon", key->text);
  if (kf_is_blank(entry.value) && kf_parse_number(key->text, &number))
    return kf_refuse(r->error, key->place,
                     "stray \"%s\"; write decimals with a point", key->text);
  return kf_choose(r->species, key->text, "species", key->place, species,
                   r->error);
}

/* A map from species to amounts, scaled to sum to 1. */
static bool read_mixture(const reader *r, const char *key, double **amounts) {
  const kf_node *map = NULL;
  if (!kf_require(r->state, key, &map, r->error) ||
      !kf_expect(map, KF_MAP, key, r->error))
    return false;
  *amounts = KF_NEW(r->arena, double, r->species.count);
  bool *given = KF_NEW(r->arena, bool, r->species.count);
  double total = 0;
  for (int i = 0; i < map->children.count; i++) {
    const kf_child entry = map->children.items[i];
    int species = 0;
    double amount = 0;
    if (!find_species(r, entry, &species) ||
        !kf_as_number(entry.value, entry.key->text, &amount, r->error))
      return false;
    if (given[species] || amount < 0)
      return kf_refuse(r->error, entry.key->place, "%s is %s", entry.key->text,
                       amount < 0 ? "negative" : "given twice");
    given[species] = true;
    (*amounts)[species] = amount;
    total += amount;
  }
  for (int i = 0; total > 0 && i < r->species.count; i++)
    (*amounts)[i] /= total;
  return isnormal(total) ||
         kf_refuse(r->error, map->place, "%s sums to %g", key, total);
}

/* The moles of O2 that would burn one mole to CO2, H2O and SO2. */
static double oxygen_demand(const reader *r, const double *X) {
  double demand = 0;
  for (int i = 0; i < r->species.count; i++)
    demand += X[i] * (kf_mechanism_atoms(r->mechanism, i, "C") +
                      kf_mechanism_atoms(r->mechanism, i, "S") +
                      kf_mechanism_atoms(r->mechanism, i, "H") / 4 -
                      kf_mechanism_atoms(r->mechanism, i, "O") / 2);
  return demand;
}

static bool mix_to_ratio(const reader *r, double **X) {
  const kf_node *node = kf_get(r->state, "phi");
  double phi = 0;
  double *oxidizer = NULL;
  if (!kf_as_number(node, "phi", &phi, r->error) ||
      !read_mixture(r, "fuel", X) || !read_mixture(r, "oxidizer", &oxidizer))
    return false;
  const double demand = oxygen_demand(r, *X);
  const double supply = -oxygen_demand(r, oxidizer);
  if (phi < 0 || demand <= 0 || supply <= 0)
    return kf_refuse(r->error, node->place, "%s",
                     phi < 0       ? "phi is negative"
                     : demand <= 0 ? "the fuel needs no oxygen, so has no phi"
                                   : "the oxidizer has no oxygen to spare");
  for (int i = 0; i < r->species.count; i++)
    (*X)[i] = phi * supply * (*X)[i] + demand * oxidizer[i];
  return true;
}

static bool read_composition(const reader *r, kf_described_gas *gas) {
  const bool X = kf_get(r->state, "X");
  const bool Y = kf_get(r->state, "Y");
  const bool phi = kf_get(r->state, "phi");
  if (X + Y + phi != 1 ||
      (!phi && (kf_get(r->state, "fuel") || kf_get(r->state, "oxidizer"))))
    return kf_refuse(r->error, r->state->place,
                     "state needs just one of X, Y, or phi with fuel and "
                     "oxidizer");
  gas->measure = Y ? KF_BY_MASS : KF_BY_MOLES;
  return phi ? mix_to_ratio(r, &gas->amounts)
             : read_mixture(r, Y ? "Y" : "X", &gas->amounts);
}

static bool read_measure(const reader *r, const char *key,
                         kf_dimensions dimensions, double *value) {
  const kf_node *node = NULL;
  return kf_require(r->state, key, &node, r->error) &&
         kf_positive_measure(node, dimensions, key, value, r->error);
}

bool kf_read_case_state(kf_arena *arena, const kf_mechanism *mechanism,
                        kf_case *c, kf_error *error) {
  static const char *const keys[] = {"T", "P",   "density", "X",
                                     "Y", "phi", "fuel",    "oxidizer"};
  const kf_dimensions of_density = {.mass = 1, .length = -3};
  reader r = {arena, mechanism, c->species, NULL, error};
  if (!kf_require(c->root, "state", &r.state, error) ||
      !kf_check_keys(kf_get(c->root, "state"), "state", KF_NAMES(keys), error))
    return false;
  kf_described_gas gas = {.by_density = kf_get(r.state, "density")};
  if (gas.by_density && kf_get(r.state, "P"))
    return kf_refuse(error, r.state->place, "state has both P and density");
  if (!read_measure(&r, "T", KF_OF_TEMPERATURE, &gas.T) ||
      !read_measure(&r, gas.by_density ? "density" : "P",
                    gas.by_density ? of_density : KF_OF_PRESSURE,
                    &gas.P_or_density) ||
      !read_composition(&r, &gas))
    return false;
  c->y = KF_NEW(arena, double, c->species.count + 1);
  kf_state_of_gas(c->model, &gas, c->y);
  return true;
}
