/* A case's first states: T, P or density, and X, Y or an equivalence ratio,
 * with any diluent. */
#include "studies/cases/case.h"

#include "studies/cases/mixture.h"
#include "studies/cases/reduced_ranges.h"
#include "support/text.h"
#include "support/units.h"

#include <string.h>

typedef struct reader {
  kf_arena *arena;
  const kf_mechanism *mechanism;
  const kf_model *model;
  kf_names species;
  kf_case_use use;
  const kf_node *state;
  kf_error *error;
} reader;

static bool read_mixture(const reader *r, const char *key, double **amounts) {
  const kf_node *node = NULL;
  *amounts = KF_NEW(r->arena, double, r->species.count);
  return kf_require(r->state, key, &node, r->error) &&
         kf_read_mixture(r->arena, r->mechanism, r->model, node, key,
                         kf_same(key, "Y"), *amounts, r->error);
}

double kf_oxygen_demand(const kf_mechanism *mechanism, int species) {
  return kf_mechanism_atoms(mechanism, species, "C") +
         kf_mechanism_atoms(mechanism, species, "S") +
         kf_mechanism_atoms(mechanism, species, "H") / 4 -
         kf_mechanism_atoms(mechanism, species, "O") / 2;
}

static double oxygen_demand(const reader *r, const double *X) {
  double demand = 0;
  for (int i = 0; i < r->species.count; i++)
    demand += X[i] * kf_oxygen_demand(r->mechanism, i);
  return demand;
}

static bool read_values(const reader *r, const char *key,
                        kf_dimensions dimensions, kf_range *range) {
  const kf_node *node = NULL;
  return kf_require(r->state, key, &node, r->error) &&
         kf_read_range(r->arena, kf_get(r->state, key), dimensions, key, false,
                       range, r->error) &&
         (r->use == KF_IN_SWEEP || range->count == 1 ||
          kf_refuse(r->error, node->place,
                    "this command takes one %s; `kinforge %s` takes several",
                    key, r->use == KF_IN_FLAME ? "flame" : "sweep"));
}

/* A lone phi may be 0, for the oxidizer by itself. */
static bool read_phi(const reader *r, kf_range *range) {
  const kf_node *node = kf_get(r->state, "phi");
  double phi = 0;
  if (node->kind != KF_SCALAR)
    return read_values(r, "phi", (kf_dimensions){0}, range);
  if (!kf_as_number(node, "phi", &phi, r->error))
    return false;
  KF_APPEND(r->arena, *range, phi);
  return phi >= 0 || kf_refuse(r->error, node->place, "phi is negative");
}

static bool read_fuel_and_oxidizer(const reader *r, kf_grid *grid) {
  if (!read_phi(r, &grid->phi) || !read_mixture(r, "fuel", &grid->amounts) ||
      !read_mixture(r, "oxidizer", &grid->oxidizer))
    return false;
  const double demand = oxygen_demand(r, grid->amounts);
  const double supply = -oxygen_demand(r, grid->oxidizer);
  if (demand <= 0 || supply <= 0)
    return kf_refuse(r->error, kf_get(r->state, "phi")->place, "%s",
                     demand <= 0 ? "the fuel needs no oxygen, so has no phi"
                                 : "the oxidizer has no oxygen to spare");
  for (int i = 0; i < r->species.count; i++) {
    grid->amounts[i] *= supply;
    grid->oxidizer[i] *= demand;
  }
  return true;
}

static bool read_composition(const reader *r, kf_grid *grid) {
  const bool X = kf_get(r->state, "X");
  const bool Y = kf_get(r->state, "Y");
  const bool phi = kf_get(r->state, "phi");
  if (X + Y + phi != 1 ||
      (!phi && (kf_get(r->state, "fuel") || kf_get(r->state, "oxidizer"))))
    return kf_refuse(r->error, r->state->place,
                     "state needs just one of X, Y, or phi with fuel and "
                     "oxidizer");
  grid->measure = Y ? KF_BY_MASS : KF_BY_MOLES;
  grid->by_phi = phi;
  if (phi)
    return read_fuel_and_oxidizer(r, grid);
  KF_APPEND(r->arena, grid->phi, 1);
  grid->oxidizer = KF_NEW(r->arena, double, r->species.count);
  return read_mixture(r, Y ? "Y" : "X", &grid->amounts);
}

static bool read_diluent(const reader *r, kf_grid *grid) {
  const kf_node *named = kf_get(r->state, "diluent");
  const kf_node *node = kf_get(r->state, "dilution");
  if (!named && !node)
    return true;
  if (!named || !node || grid->measure == KF_BY_MASS)
    return kf_refuse(r->error, (named ? named : node)->place,
                     "give a diluent with its mole fraction of the mixture, as "
                     "in \"diluent: AR, dilution: 0.9\", and with X or phi");
  return read_mixture(r, "diluent", &grid->diluent) &&
         kf_expect(node, KF_SCALAR, "dilution", r->error) &&
         kf_parse_measure(node->text, (kf_dimensions){0}, 1, "dilution",
                          node->place, &grid->dilution, r->error) &&
         ((grid->dilution >= 0 && grid->dilution < 1) ||
          kf_refuse(r->error, node->place,
                    "dilution is a mole fraction, such as 0.9 or 90%%, and "
                    "must be below 1, but is %g",
                    grid->dilution));
}

bool kf_check_commas(const kf_node *state, const char *what, kf_error *error) {
  for (int i = 0; state->kind == KF_MAP && i < state->children.count; i++) {
    const kf_node *key = state->children.items[i].key;
    if (strchr(key->text, ':'))
      return kf_refuse(error, key->place,
                       "stray \"%.60s\" in %s; put quotes round a whole "
                       "mixture, and a space after a key's colon",
                       key->text, what);
  }
  return true;
}

static void dilute(const kf_grid *grid, int count, double *moles) {
  double total = 0;
  for (int i = 0; i < count; i++)
    total += moles[i];
  for (int i = 0; i < count; i++)
    moles[i] = (1 - grid->dilution) * moles[i] / total +
               grid->dilution * grid->diluent[i];
}

kf_conditions kf_state_in_grid(const kf_model *model, const kf_grid *grid,
                               size_t point, double *y) {
  const int species = kf_model_species_count(model);
  const size_t curve = point / (size_t)grid->T.count;
  const size_t pressures = (size_t)grid->P_or_density.count;
  const double phi = grid->phi.items[curve / pressures];
  const kf_described_gas gas = {grid->T.items[point % (size_t)grid->T.count],
                                grid->P_or_density.items[curve % pressures],
                                grid->by_density, grid->measure, y + 1};
  for (int i = 0; i < species; i++)
    gas.amounts[i] = phi * grid->amounts[i] + grid->oxidizer[i];
  if (grid->diluent)
    dilute(grid, species, gas.amounts);
  kf_state_of_gas(model, &gas, y);
  double properties[KF_MIXTURE_PROPERTIES] = {[KF_PRESSURE] = gas.P_or_density};
  if (grid->by_density)
    kf_model_mixture_thermo(model, y, properties);
  return (kf_conditions){gas.T, properties[KF_PRESSURE], phi};
}

bool kf_read_grid(kf_arena *arena, const kf_case *c, kf_node *state,
                  kf_case_use use, kf_grid *grid, kf_error *error) {
  static const char *const keys[] = {
      "T",   "P",    "density",  "X",       "Y",
      "phi", "fuel", "oxidizer", "diluent", "dilution"};
  const kf_dimensions of_density = {.mass = 1, .length = -3};
  const reader r = {arena, c->mechanism, c->model, c->species,
                    use,   state,        error};
  if (!kf_check_commas(state, "state", error) ||
      !kf_check_keys(state, "state", KF_NAMES(keys), error))
    return false;
  grid->by_density = kf_get(r.state, "density");
  if (grid->by_density && kf_get(r.state, "P"))
    return kf_refuse(error, r.state->place, "state has both P and density");
  if (!read_values(&r, "T", KF_OF_TEMPERATURE, &grid->T) ||
      !read_values(&r, grid->by_density ? "density" : "P",
                   grid->by_density ? of_density : KF_OF_PRESSURE,
                   &grid->P_or_density) ||
      !read_composition(&r, grid) || !read_diluent(&r, grid))
    return false;
  const double points =
      (double)grid->T.count * grid->P_or_density.count * grid->phi.count;
  if (points > 1e7)
    return kf_refuse(error, r.state->place,
                     "the state has %g points, and a sweep takes at most 1e7",
                     points);
  grid->count = (size_t)points;
  return true;
}

void kf_warn_if_outside_reduction(kf_arena *arena,
                                  const kf_arguments *arguments,
                                  const kf_case *c, const char *target) {
  kf_outside tally = {c->mechanism, c->model, target, .count = 0};
  double unused[2];
  if (!kf_model_reduced_range(c->model, unused, unused, unused))
    return;
  double *y = KF_NEW(arena, double, c->species.count + 1);
  for (size_t point = 0; point < c->grid.count; point++) {
    kf_state_at_point(c, point, y);
    kf_tally_mixture(&tally, y);
  }
  kf_warn_of_mixtures(arguments, &tally);
}

bool kf_read_case_state(kf_arena *arena, kf_case_use use, kf_case *c,
                        kf_error *error) {
  const kf_node *state = NULL;
  if (!kf_require(c->root, "state", &state, error) ||
      !kf_read_grid(arena, c, kf_get(c->root, "state"), use, &c->grid, error))
    return false;
  c->y = KF_NEW(arena, double, c->species.count + 1);
  kf_state_at_point(c, 0, c->y);
  return true;
}
