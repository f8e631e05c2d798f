/* The parameters of each rate law. */
#include "generator/read/cantera_parts.h"

enum { MOST_PLOG_TERMS = 1000 };

/* A fit is {A, b, Ea}, or those three in a list. */
static bool read_fit(const kf_node *node, kf_unit_system units, double order,
                     kf_fit *fit, kf_error *error) {
  static const char *const keys[] = {"A", "b", "Ea"};
  const bool listed = node->kind == KF_SEQUENCE;
  const kf_node *parts[3] = {NULL, NULL, NULL};
  if (listed && node->children.count != 3)
    return kf_refuse(error, node->place,
                     "a rate constant needs A, b and Ea, but has %d values",
                     node->children.count);
  for (int i = 0; i < 3; i++)
    if (listed)
      parts[i] = node->children.items[i].value;
    else if (!kf_require(node, keys[i], &parts[i], error))
      return false;
  return kf_enter_units(node, &units, error) &&
         kf_as_prefactor(parts[0], &units, order, &fit->A, error) &&
         kf_as_number(parts[1], "b", &fit->b, error) &&
         kf_as_activation(parts[2], &units, &fit->Ta, error);
}

static bool read_keyed_fit(const kf_node *entry, const char *key,
                           kf_unit_system units, double order, kf_fit *fit,
                           kf_error *error) {
  const kf_node *node = NULL;
  bool may_be_negative = false;
  if (!kf_require(entry, key, &node, error) ||
      !kf_optional_flag(entry, "negative-A", &may_be_negative, error) ||
      !read_fit(node, units, order, fit, error))
    return false;
  return fit->A >= 0 || may_be_negative ||
         kf_refuse(error, node->place,
                   "A is negative; if that is meant, add \"negative-A: true\"");
}

/* The first three parameters are required. */
static bool read_blend(const kf_node *map, kf_names keys, double *values,
                       kf_error *error) {
  for (int i = 0; i < keys.count; i++) {
    const kf_node *node = kf_get(map, keys.items[i]);
    if (i < 3 && !kf_require(map, keys.items[i], &node, error))
      return false;
    if (node && !kf_as_temperature(node, keys.items[i], &values[i], error))
      return false;
  }
  return true;
}

static bool read_falloff(const kf_node *entry, kf_unit_system units,
                         double order, kf_reaction *r, kf_error *error) {
  static const char *const troe[] = {"A", "T3", "T1", "T2"};
  static const char *const sri[] = {"A", "B", "C", "D", "E"};
  if (!read_keyed_fit(entry, "high-P-rate-constant", units, order, &r->rate,
                      error) ||
      !read_keyed_fit(entry, "low-P-rate-constant", units, order + 1, &r->low,
                      error))
    return false;
  if (r->law == KF_TROE && kf_get(entry, "SRI"))
    return kf_refuse(error, r->place, "it has both Troe and SRI parameters");
  if (r->law == KF_TROE)
    return read_blend(kf_get(entry, "Troe"), KF_NAMES(troe), r->blend, error);
  if (r->law != KF_SRI)
    return true;
  r->blend[3] = 1;
  return read_blend(kf_get(entry, "SRI"), KF_NAMES(sri), r->blend, error) &&
         ((r->blend[2] >= 0 && r->blend[3] >= 0) ||
          kf_refuse(error, kf_get(entry, "SRI")->place,
                    "SRI's C and D cannot be negative"));
}

/* Terms at one pressure keep the file's order. */
static void insert_by_pressure(kf_arena *arena, kf_reaction *r,
                               kf_pressure_fit term) {
  KF_APPEND(arena, r->plog, term);
  int i = r->plog.count - 1;
  for (; i > 0 && r->plog.items[i - 1].P > term.P; i--)
    r->plog.items[i] = r->plog.items[i - 1];
  r->plog.items[i] = term;
}

static bool read_plog(kf_arena *arena, const kf_node *entry,
                      kf_unit_system units, double order, kf_reaction *r,
                      kf_error *error) {
  const kf_node *list = NULL;
  if (!kf_require(entry, "rate-constants", &list, error) ||
      !kf_expect(list, KF_SEQUENCE, "rate-constants", error))
    return false;
  for (int i = 0; i < list->children.count && i <= MOST_PLOG_TERMS; i++) {
    const kf_node *item = list->children.items[i].value;
    const kf_node *P = NULL;
    kf_unit_system own = units;
    kf_pressure_fit term;
    if (!kf_enter_units(item, &own, error))
      return false;
    if (kf_is_units_item(list, i)) {
      units = own;
      continue;
    }
    if (!kf_require(item, "P", &P, error) ||
        !kf_as_pressure(P, &own, "P", &term.P, error) ||
        !read_fit(item, own, order, &term.fit, error))
      return false;
    insert_by_pressure(arena, r, term);
  }
  return (r->plog.count && list->children.count <= MOST_PLOG_TERMS) ||
         kf_refuse(error, list->place, "rate-constants needs 1 to %d entries",
                   MOST_PLOG_TERMS);
}

bool kf_read_rate(const kf_reader *reader, const kf_node *entry,
                  kf_unit_system units, kf_reaction *reaction) {
  const double order = kf_total_amount(&reaction->reactants);
  const double with_third_body = order + (reaction->has_third_body ? 1 : 0);
  switch (reaction->law) {
  case KF_PLOG:
    return read_plog(reader->arena, entry, units, with_third_body, reaction,
                     reader->error);
  case KF_LINDEMANN:
  case KF_TROE:
  case KF_SRI:
    return read_falloff(entry, units, order, reaction, reader->error);
  default:
    return read_keyed_fit(entry, "rate-constant", units, with_third_body,
                          &reaction->rate, reader->error);
  }
}
