#include "cli/commands/validate/chemked.h"

#include "cli/commands/validate/chemked_history.h"
#include "cli/commands/validate/compression.h"
#include "cli/commands/validate/credit.h"
#include "cli/commands/validate/quantity.h"

#include <kinforge/model.h>

#include <math.h>
#include <string.h>

typedef struct reader {
  kf_arena *arena;
  const kf_node *common, *point;
  bool is_rcm;
  kf_shot *shot;
  kf_error *error;
} reader;

/* A key's value, in the map or in those that YAML's `<<` merges into it. */
static const kf_node *merged(const kf_node *map, const char *key) {
  const kf_node *value = kf_get(map, key);
  const kf_node *others = kf_get(map, "<<");
  if (value || !others)
    return value;
  if (others->kind == KF_MAP)
    return merged(others, key);
  for (int i = 0; !value && i < others->children.count; i++)
    value = merged(others->children.items[i].value, key);
  return value;
}

/* Older files have an RCM's keys beside the others, not under rcm-data. */
static const kf_node *find_in(const kf_node *map, const char *key) {
  const kf_node *value = merged(map, key);
  return value ? value : merged(merged(map, "rcm-data"), key);
}

/* common-properties may hold a quantity's uncertainty without its value. */
static const kf_node *find(const reader *r, const char *key) {
  const kf_node *own = find_in(r->point, key);
  const kf_node *common = find_in(r->common, key);
  const bool only_uncertainty = common && common->kind == KF_SEQUENCE &&
                                kf_first_of(common)->kind == KF_MAP &&
                                !kf_get(kf_first_of(common), "values");
  return own || only_uncertainty ? own : common;
}

static bool require(const reader *r, const char *key, const kf_node **node) {
  *node = find(r, key);
  return *node || kf_require(r->point, key, node, r->error);
}

static bool read_positive(const reader *r, const char *key,
                          kf_dimensions dimensions, kf_quantity *quantity) {
  const kf_node *node = NULL;
  return require(r, key, &node) &&
         kf_read_quantity(r->arena, node, find_in(r->common, key), dimensions,
                          key, quantity, r->error) &&
         (quantity->value > 0 ||
          kf_refuse(r->error, node->place, "%s must be positive, but is %.60s",
                    key, kf_first_of(node)->text));
}

static bool read_value(const reader *r, const char *key,
                       kf_dimensions dimensions, double *value) {
  kf_quantity quantity = {0};
  const bool done = read_positive(r, key, dimensions, &quantity);
  *value = done ? quantity.value : 0;
  return done;
}

/* Some files write 0 for a value that they lack. */
static bool is_absent(const kf_node *node) {
  double number = 0;
  if (!node || kf_is_blank(node))
    return true;
  const char *rest = kf_scan_number(kf_first_of(node)->text, &number);
  return rest && number == 0 && *rest != ',' && !kf_has_second_value(node);
}

static bool read_optional(const reader *r, const char *key,
                          kf_dimensions dimensions, double *value) {
  return is_absent(find(r, key)) || read_value(r, key, dimensions, value);
}

/* An uncertainty of 20, where 20% was meant, would excuse any miss. */
static void drop_absurd_uncertainty(const reader *r) {
  kf_shot *shot = r->shot;
  if (shot->below <= 2)
    return;
  KF_APPEND(r->arena, shot->notes,
            kf_formatted(r->arena,
                         "an uncertainty of %.3g times the delay is not used",
                         shot->below));
  shot->below = shot->above = 0;
}

static bool read_delay(const reader *r) {
  kf_quantity delay;
  if (!read_positive(r, "ignition-delay", KF_OF_TIME, &delay))
    return false;
  r->shot->delay = delay.value;
  r->shot->below = delay.below / delay.value;
  r->shot->above = delay.above / delay.value;
  drop_absurd_uncertainty(r);
  return read_optional(r, "first-stage-ignition-delay", KF_OF_TIME,
                       &r->shot->first_stage);
}

static bool read_atoms(const reader *r, const kf_node *list,
                       kf_formula *formula) {
  if (!kf_expect(list, KF_SEQUENCE, "atomic-composition", r->error))
    return false;
  for (int i = 0; i < list->children.count; i++) {
    const kf_node *entry = list->children.items[i].value;
    const kf_node *element = NULL;
    const kf_node *amount = NULL;
    double atoms = 0;
    if (!kf_require(entry, "element", &element, r->error) ||
        !kf_require(entry, "amount", &amount, r->error) ||
        !kf_as_number(kf_first_of(amount), "amount", &atoms, r->error))
      return false;
    if (atoms < 0 || !kf_add_atoms(formula, element->text, atoms))
      return kf_refuse(r->error, entry->place,
                       "expected an element's symbol and a positive amount");
  }
  return true;
}

static bool read_formula(const reader *r, const kf_node *entry,
                         kf_formula *formula) {
  const kf_node *inchi = merged(entry, "InChI");
  const kf_node *smiles = merged(entry, "SMILES");
  const kf_node *atoms = merged(entry, "atomic-composition");
  if (inchi)
    *formula = kf_formula_of_inchi(inchi->text);
  if (smiles && !formula->count)
    *formula = kf_formula_of_smiles(smiles->text);
  return !atoms || formula->count || read_atoms(r, atoms, formula);
}

static bool read_component(const reader *r, const kf_node *entry) {
  const kf_node *name = merged(entry, "species-name");
  const kf_node *amount = merged(entry, "amount");
  kf_component component = {.place = entry->place};
  kf_quantity quantity;
  if ((!name && !kf_require(entry, "species-name", &name, r->error)) ||
      (!amount && !kf_require(entry, "amount", &amount, r->error)) ||
      !kf_as_name(name, "species-name", &component.name, r->error) ||
      !read_formula(r, entry, &component.formula) ||
      !kf_read_quantity(r->arena, amount, NULL, (kf_dimensions){0}, "amount",
                        &quantity, r->error))
    return false;
  for (int i = 0; i < r->shot->mixture.count; i++)
    if (kf_same(r->shot->mixture.items[i].name, component.name) &&
        quantity.value > 0)
      return kf_refuse(r->error, name->place, "%.60s is listed twice",
                       component.name);
  component.amount = quantity.value;
  if (component.amount > 0)
    KF_APPEND(r->arena, r->shot->mixture, component);
  return component.amount >= 0 ||
         kf_refuse(r->error, amount->place, "the amount of %.60s is negative",
                   component.name);
}

static bool normalise(const reader *r, double whole, kf_place place) {
  kf_shot *shot = r->shot;
  double sum = 0;
  for (int i = 0; i < shot->mixture.count; i++)
    sum += shot->mixture.items[i].amount;
  if (!isnormal(sum))
    return kf_refuse(r->error, place, "the amounts sum to %g", sum);
  for (int i = 0; i < shot->mixture.count; i++)
    shot->mixture.items[i].amount /= sum;
  if (fabs(sum / whole - 1) > 0.01)
    KF_APPEND(r->arena, shot->notes,
              kf_formatted(r->arena,
                           "the amounts on line %d sum to %.4g, and are "
                           "scaled to %g",
                           place.line, sum, whole));
  return true;
}

static bool read_composition(const reader *r) {
  enum { MOLE_FRACTION, MASS_FRACTION, MOLE_PERCENT };
  static const char *const kinds[] = {"mole fraction", "mass fraction",
                                      "mole percent"};
  const kf_node *composition = NULL;
  const kf_node *kind = NULL;
  const kf_node *list = NULL;
  int chosen = 0;
  if (!require(r, "composition", &composition) ||
      !kf_require(composition, "kind", &kind, r->error) ||
      !kf_choose(KF_NAMES(kinds), kf_first_of(kind)->text,
                 "kind of composition", kind->place, &chosen, r->error) ||
      !kf_require(composition, "species", &list, r->error) ||
      !kf_expect(list, KF_SEQUENCE, "species", r->error))
    return false;
  r->shot->by_mass = chosen == MASS_FRACTION;
  for (int i = 0; i < list->children.count; i++)
    if (!read_component(r, list->children.items[i].value))
      return false;
  return normalise(r, chosen == MOLE_PERCENT ? 100 : 1, list->place);
}

static const char *target_named(const char *name) {
  static const char *const quantities[] = {"T", "P", "temperature", "pressure"};
  const int index = kf_find_name(KF_NAMES(quantities), name);
  return index < 0 ? name : quantities[index % 2];
}

/* A product of two species is written as [O]*[CO] or as CO;O. */
static bool read_targets(const reader *r, const kf_node *node,
                         kf_definition *definition) {
  char *rest = kf_copy_text(r->arena, node->text);
  int count = 0;
  for (char *name = NULL; (name = strsep(&rest, "[];"));) {
    name = kf_trim(name);
    if (!*name || kf_same(name, "*"))
      continue;
    if (count == KF_COUNT(definition->targets))
      return kf_refuse(r->error, node->place,
                       "the target has more than two species");
    definition->targets[count++] = target_named(name);
  }
  return count || kf_refuse(r->error, node->place, "the target is empty");
}

/* The format gives a concentration no unit. A bare number is a mole fraction if
 * it exceeds the whole gas's concentration in mol/cm^3. */
static bool read_concentration(const reader *r, const kf_node *node,
                               kf_definition *definition) {
  const kf_dimensions per_volume = {.length = -3, .quantity = 1};
  const double whole_gas = 1e-3 * r->shot->P / (KF_GAS_CONSTANT * r->shot->T);
  kf_quantity amount;
  definition->per_volume = strpbrk(kf_first_of(node)->text, "/*^") != NULL;
  if (!kf_read_quantity(r->arena, node, NULL,
                        definition->per_volume ? per_volume
                                               : (kf_dimensions){0},
                        "amount", &amount, r->error))
    return false;
  definition->amount = amount.value;
  return !kf_parse_number(kf_first_of(node)->text, &amount.value) ||
         amount.value > whole_gas ||
         kf_refuse(r->error, node->place,
                   "the amount could be a mole fraction or a concentration; "
                   "give it a unit, such as ppm or mol/cm3");
}

static bool read_threshold(const reader *r, const kf_node *map,
                           kf_definition *definition) {
  const kf_node *node = NULL;
  kf_quantity amount;
  if (!kf_require(map, "amount", &node, r->error))
    return false;
  definition->text = kf_formatted(r->arena, "%s (%s)", definition->text,
                                  kf_first_of(node)->text);
  if (definition->type == KF_AT_CONCENTRATION)
    return read_concentration(r, node, definition);
  if (!kf_read_quantity(r->arena, node, NULL, (kf_dimensions){0}, "amount",
                        &amount, r->error))
    return false;
  definition->amount = amount.value;
  return true;
}

static bool read_definition(const reader *r, kf_definition *definition) {
  static const char *const types[] = {
      [KF_AT_MAX_SLOPE] = "d/dt max",
      [KF_AT_MAX] = "max",
      [KF_AT_HALF_MAX] = "1/2 max",
      [KF_AT_MAX_SLOPE_EXTRAPOLATED] = "d/dt max extrapolated",
      [KF_AT_MIN] = "min",
      [KF_AT_MIN_SLOPE_EXTRAPOLATED] = "d/dt min extrapolated",
      [KF_AT_SECOND_MAX_SLOPE] = "d/dt second max",
      [KF_AT_CONCENTRATION] = "concentration",
      [KF_AT_RELATIVE_CONCENTRATION] = "relative concentration",
      [KF_AT_RELATIVE_INCREASE] = "relative increase"};
  const kf_node *map = NULL;
  const kf_node *type = NULL;
  const kf_node *target = NULL;
  int chosen = 0;
  if (!require(r, "ignition-type", &map) ||
      !kf_require(map, "type", &type, r->error) ||
      !kf_require(map, "target", &target, r->error) ||
      !kf_choose(KF_NAMES(types), type->text, "type of ignition", type->place,
                 &chosen, r->error))
    return false;
  *definition = (kf_definition){
      .type = (kf_ignition_type)chosen,
      .text = kf_formatted(r->arena, "%s of %s", types[chosen], target->text),
      .place = target->place};
  return read_targets(r, target, definition) &&
         (chosen < KF_AT_CONCENTRATION || read_threshold(r, map, definition));
}

static bool read_pressure_rise(const reader *r) {
  const kf_node *node = find(r, "pressure-rise");
  kf_quantity rise;
  if (is_absent(node))
    return true;
  if (!kf_read_quantity(r->arena, node, NULL, KF_OF_RATE, "pressure-rise",
                        &rise, r->error))
    return false;
  r->shot->pressure_rise = rise.value;
  r->shot->place_of_rise = kf_first_of(node)->place;
  return true;
}

static bool find_compression_end(const reader *r) {
  kf_shot *shot = r->shot;
  const kf_volume_history *h = &shot->history;
  double stated = 0;
  if (!read_optional(r, "compression-time", KF_OF_TIME, &stated))
    return false;
  shot->compression_end = kf_end_of_compression(
      (size_t)h->times.count, h->times.items, h->volumes.items, stated);
  if (stated > 0 && shot->compression_end != stated)
    KF_APPEND(r->arena, shot->notes,
              kf_formatted(r->arena,
                           "the delay counts from the smallest volume, at %g "
                           "s, and not from compression-time",
                           shot->compression_end));
  return true;
}

/* An RCM's history that starts before t = 0 has its zero at the end of
 * compression. */
static void start_at_zero(kf_volume_history *history) {
  const double start = fmin(history->times.items[0], 0);
  for (int i = 0; i < history->times.count; i++)
    history->times.items[i] -= start;
}

/* A volume history includes any rise in pressure. */
static bool read_history(const reader *r) {
  static const char *const keys[] = {"time-histories", "time-history",
                                     "volume-history"};
  kf_volume_history *history = &r->shot->history;
  for (int i = 0; i < KF_COUNT(keys); i++) {
    const kf_node *own = find_in(r->point, keys[i]);
    const kf_node *node = own ? own : find_in(r->common, keys[i]);
    if (node && !kf_read_chemked_history(r->arena, node, history, r->error))
      return false;
  }
  if (!history->times.count)
    return read_pressure_rise(r);
  if (!r->is_rcm)
    return true;
  start_at_zero(history);
  return find_compression_end(r);
}

static bool read_compressed_state(const reader *r) {
  kf_shot *shot = r->shot;
  return read_optional(r, "compressed-temperature", KF_OF_TEMPERATURE,
                       &shot->compressed_T) &&
         read_optional(r, "compressed-pressure", KF_OF_PRESSURE,
                       &shot->compressed_P) &&
         (shot->compression_end > 0 ||
          (shot->compressed_T > 0) == (shot->compressed_P > 0) ||
          kf_refuse(
              r->error, shot->place,
              "without a history of the compression, the point needs both "
              "compressed-temperature and compressed-pressure"));
}

/* A misspelt optional key would silently change the simulation. A repeated key
 * is usually the next point's, which lacks its dash. */
static bool check_keys(const reader *r, const kf_node *map) {
  static const char *const keys[] = {"pressure-rise",
                                     "time-histories",
                                     "time-history",
                                     "volume-history",
                                     "rcm-data",
                                     "compression-time",
                                     "compressed-temperature",
                                     "compressed-pressure",
                                     "compression-ratio",
                                     "pressure",
                                     "temperature"};
  for (int i = 0; map && map->kind == KF_MAP && i < map->children.count; i++) {
    const kf_node *key = map->children.items[i].key;
    const char *meant = kf_nearest(KF_NAMES(keys), key->text);
    if (meant && kf_find_exact(KF_NAMES(keys), key->text) < 0)
      return kf_refuse(r->error, key->place,
                       "unknown key \"%.60s\"; did you mean \"%s\"?", key->text,
                       meant);
    for (int j = 0; j < i; j++)
      if (kf_same(map->children.items[j].key->text, key->text) &&
          !kf_same(key->text, "<<"))
        return kf_refuse(r->error, key->place, "%.60s is given twice",
                         key->text);
  }
  return true;
}

static bool read_uncertainty_of_T(const reader *r) {
  kf_shot *shot = r->shot;
  const bool compressed = shot->compressed_T > 0;
  kf_quantity T;
  if (!read_positive(r, compressed ? "compressed-temperature" : "temperature",
                     KF_OF_TEMPERATURE, &T))
    return false;
  if (compressed || shot->compression_end == 0) {
    shot->T_below = T.below;
    shot->T_above = T.above;
  }
  return true;
}

static bool read_shot(const reader *r) {
  kf_shot *shot = r->shot;
  return kf_expect(r->point, KF_MAP, "a point", r->error) &&
         read_value(r, "temperature", KF_OF_TEMPERATURE, &shot->T) &&
         read_value(r, "pressure", KF_OF_PRESSURE, &shot->P) && read_delay(r) &&
         check_keys(r, r->point) && check_keys(r, r->common) &&
         check_keys(r, kf_get(r->point, "rcm-data")) && read_composition(r) &&
         read_definition(r, &shot->definition) && read_history(r) &&
         read_compressed_state(r) && read_uncertainty_of_T(r);
}

static bool read_apparatus(const kf_node *root, reader *r) {
  static const char *const kinds[] = {"shock tube",
                                      "rapid compression machine"};
  const kf_node *type = kf_get(root, "experiment-type");
  const kf_node *apparatus = NULL;
  const kf_node *kind = NULL;
  int chosen = 0;
  if (type && !kf_same_ignoring_case(type->text, "ignition delay"))
    return kf_refuse(r->error, type->place,
                     "only ignition delays can be scored, and the experiment "
                     "is \"%.60s\"",
                     type->text);
  if (!kf_require(root, "apparatus", &apparatus, r->error) ||
      !kf_require(apparatus, "kind", &kind, r->error) ||
      !kf_choose(KF_NAMES(kinds), kind->text, "apparatus", kind->place, &chosen,
                 r->error))
    return false;
  r->is_rcm = chosen == 1;
  return true;
}

bool kf_read_chemked(kf_arena *arena, const kf_node *root, kf_data_set *set,
                     kf_error *error) {
  reader r = {arena, kf_get(root, "common-properties"), .error = error};
  const kf_node *points = NULL;
  if (!kf_require(root, "datapoints", &points, error) ||
      !read_apparatus(root, &r) ||
      !kf_expect(points, KF_SEQUENCE, "datapoints", error))
    return false;
  kf_read_credit(arena, root, set);
  bool any_read = false;
  for (int i = 0; i < points->children.count; i++) {
    r.point = points->children.items[i].value;
    KF_APPEND(arena, set->shots, (kf_shot){.place = r.point->place});
    r.shot = &set->shots.items[i];
    if (read_shot(&r))
      any_read = true;
    else
      r.shot->fault = kf_copy_text(arena, error->message);
  }
  if (!set->shots.count)
    return kf_refuse(error, points->place, "datapoints is empty");
  return any_read ||
         kf_fail(error, KF_BAD_INPUT, "%s", set->shots.items[0].fault);
}
