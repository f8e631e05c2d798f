/* The parameters of each rate law. */
#include "generator/read/cantera/parts.h"

enum { MOST_PLOG_TERMS = 1000, MOST_CHEBYSHEV_TERMS = 50 /* in T, and in P */ };

static kf_rate_entry part_of(kf_rate_entry e, const kf_node *map,
                             double more_order) {
  e.map = map;
  e.order += more_order;
  return e;
}

static void warn_of_inner_units(kf_rate_entry e, const kf_node *map) {
  if (kf_get(map, "units"))
    kf_warn(
        e.reader->findings, map->place, NULL,
        "these units are applied here, but Cantera ignores them inside a rate; "
        "give them to the reaction");
}

/* A, b, and then one or two energies. */
static bool read_parameters(kf_rate_entry e, kf_names keys, int count,
                            kf_fit *fit, double *bond) {
  kf_error *error = e.reader->error;
  const bool listed = e.map->kind == KF_SEQUENCE;
  const kf_node *parts[4] = {NULL};
  if (listed && e.map->children.count != count)
    return kf_refuse(
        error, e.map->place, "a rate constant needs %s, but has %d values",
        bond ? "A, b, Ea0 and w" : "A, b and Ea", e.map->children.count);
  if (!kf_vet_keys(e.reader, e.map, keys))
    return false;
  warn_of_inner_units(e, e.map);
  for (int i = 0; i < count; i++)
    if (listed)
      parts[i] = kf_item_of(e.map, i);
    else if (!kf_require(e.map, keys.items[i], &parts[i], error))
      return false;
  return kf_enter_units(e.map, &e.units, error) &&
         kf_as_prefactor(parts[0], &e.units, e.order, &fit->A, error) &&
         kf_as_number(parts[1], "b", &fit->b, error) &&
         kf_as_activation(parts[2], &e.units, &fit->Ta, error) &&
         (!bond || kf_as_activation(parts[3], &e.units, bond, error));
}

bool kf_read_fit(kf_rate_entry e, kf_fit *fit) {
  static const char *const keys[] = {"A", "b", "Ea", "units", "P"};
  return read_parameters(e, KF_NAMES(keys), 3, fit, NULL);
}

static bool check_sign(kf_rate_entry e, const kf_node *node, kf_fit fit) {
  bool may_be_negative = false;
  return kf_optional_flag(e.map, "negative-A", &may_be_negative,
                          e.reader->error) &&
         (fit.A >= 0 || may_be_negative ||
          kf_refuse(
              e.reader->error, node->place,
              "A is negative; if that is meant, add \"negative-A: true\""));
}

static bool read_keyed_fit(kf_rate_entry e, const char *key, double more_order,
                           kf_fit *fit) {
  const kf_node *node = NULL;
  return kf_require(e.map, key, &node, e.reader->error) &&
         kf_read_fit(part_of(e, node, more_order), fit) &&
         check_sign(e, node, *fit);
}

static bool read_blowers_masel(kf_rate_entry e, kf_rate_law *r) {
  static const char *const keys[] = {"A", "b", "Ea0", "w", "units"};
  const kf_node *node = NULL;
  return kf_require(e.map, "rate-constant", &node, e.reader->error) &&
         read_parameters(part_of(e, node, 0), KF_NAMES(keys), 4, &r->fit,
                         &r->bond) &&
         check_sign(e, node, r->fit) &&
         ((r->fit.Ta >= 0 && r->bond > r->fit.Ta) ||
          kf_refuse(e.reader->error, node->place,
                    "Ea0 must lie between 0 and the bond energy w"));
}

static bool read_blend(const kf_reader *reader, const kf_node *map,
                       kf_names keys, int required, double *values) {
  if (!kf_vet_keys(reader, map, keys))
    return false;
  for (int i = 0; i < keys.count; i++) {
    const kf_node *node = kf_get(map, keys.items[i]);
    if (i < required && !kf_require(map, keys.items[i], &node, reader->error))
      return false;
    if (node &&
        !kf_as_temperature(node, keys.items[i], &values[i], reader->error))
      return false;
  }
  return true;
}

static bool read_broadening(kf_rate_entry e, kf_rate_law *r) {
  const kf_node *troe = kf_get(e.map, "Troe");
  const kf_node *sri = kf_get(e.map, "SRI");
  const kf_node *tsang = kf_get(e.map, "Tsang");
  const kf_node *map = troe ? troe : sri ? sri : tsang;
  if ((troe && (sri || tsang)) || (sri && tsang))
    return kf_refuse(e.reader->error, map->place,
                     "it can have only one of Troe, SRI and Tsang");
  r->law = sri ? KF_SRI : map ? KF_TROE : KF_LINDEMANN;
  r->tsang = tsang;
  r->blend[3] = sri ? 1 : 0;
  return !map || (read_blend(e.reader, map, kf_blend_keys(r), tsang ? 2 : 3,
                             r->blend) &&
                  (!sri || (r->blend[2] >= 0 && r->blend[3] >= 0) ||
                   kf_refuse(e.reader->error, map->place,
                             "SRI's C and D cannot be negative")));
}

static bool read_falloff(kf_rate_entry e, kf_rate_law *r) {
  return read_keyed_fit(e, "high-P-rate-constant", r->activated ? -1 : 0,
                        &r->fit) &&
         read_keyed_fit(e, "low-P-rate-constant", r->activated ? 0 : 1,
                        &r->low) &&
         read_broadening(e, r) &&
         (r->low.A * r->fit.A >= 0 ||
          kf_refuse(e.reader->error, e.map->place,
                    "its two pressure limits have opposite signs"));
}

/* Terms at one pressure keep the file's order. */
static void insert_by_pressure(kf_arena *arena, kf_rate_law *r,
                               kf_pressure_fit term) {
  KF_APPEND(arena, r->plog, term);
  int i = r->plog.count - 1;
  for (; i > 0 && r->plog.items[i - 1].P > term.P; i--)
    r->plog.items[i] = r->plog.items[i - 1];
  r->plog.items[i] = term;
}

static bool read_plog(kf_rate_entry e, kf_rate_law *r) {
  kf_error *error = e.reader->error;
  const kf_node *list = NULL;
  if (!kf_require(e.map, "rate-constants", &list, error) ||
      !kf_expect(list, KF_SEQUENCE, "rate-constants", error))
    return false;
  for (int i = 0; i < list->children.count && i <= MOST_PLOG_TERMS; i++) {
    kf_rate_entry item = part_of(e, kf_item_of(list, i), 0);
    const kf_node *P = NULL;
    kf_pressure_fit term;
    if (!kf_enter_units(item.map, &item.units, error))
      return false;
    if (kf_is_units_item(list, i)) {
      warn_of_inner_units(e, item.map);
      e.units = item.units;
      continue;
    }
    if (!kf_require(item.map, "P", &P, error) ||
        !kf_as_pressure(P, &item.units, "P", &term.P, error) ||
        !kf_read_fit(item, &term.fit))
      return false;
    insert_by_pressure(e.reader->arena, r, term);
  }
  return (r->plog.count && list->children.count <= MOST_PLOG_TERMS) ||
         kf_refuse(error, list->place, "a PLOG rate needs 1 to %d entries",
                   MOST_PLOG_TERMS);
}

static bool read_ends(kf_rate_entry e, const char *key, kf_unit unit,
                      double ends[2]) {
  kf_error *error = e.reader->error;
  const kf_node *list = NULL;
  if (!kf_require(e.map, key, &list, error) ||
      !kf_expect(list, KF_SEQUENCE, key, error))
    return false;
  for (int i = 0; i < 2 && list->children.count == 2; i++)
    if (!kf_as_measure(kf_item_of(list, i), unit, key, &ends[i], error))
      return false;
  return (ends[0] > 1e-100 && ends[1] > 1e-100 &&
          fabs(ends[1] / ends[0] - 1) > 1e-9) ||
         kf_refuse(error, list->place,
                   "the %s needs two positive values that differ", key);
}

static bool read_chebyshev(kf_rate_entry e, kf_chebyshev_fit *fit) {
  kf_error *error = e.reader->error;
  const kf_node *data = NULL;
  if (!read_ends(e, "temperature-range", (kf_unit){1, KF_OF_TEMPERATURE},
                 fit->T) ||
      !read_ends(e, "pressure-range",
                 (kf_unit){e.units.pressure, KF_OF_PRESSURE}, fit->P) ||
      !kf_require(e.map, "data", &data, error) ||
      !kf_expect(data, KF_SEQUENCE, "data", error))
    return false;
  const int rows = data->children.count;
  fit->columns = rows ? kf_item_of(data, 0)->children.count : 0;
  if (!fit->columns || fit->columns > MOST_CHEBYSHEV_TERMS ||
      rows > MOST_CHEBYSHEV_TERMS)
    return kf_refuse(error, data->place,
                     "Chebyshev data need 1 to %d rows, of as many numbers",
                     MOST_CHEBYSHEV_TERMS);
  const int count = rows * fit->columns;
  fit->terms =
      (kf_numbers){KF_NEW(e.reader->arena, double, count), count, count};
  for (int i = 0; i < rows; i++)
    if (!kf_as_numbers(kf_item_of(data, i), "a row of data", fit->columns,
                       fit->terms.items + i * fit->columns, error))
      return false;
  fit->terms.items[0] += log10(kf_unit_of_rate(&e.units, e.order).factor);
  return isfinite(fit->terms.items[0]) ||
         kf_refuse(error, data->place, "its units are too large");
}

bool kf_read_rate(kf_rate_entry e, kf_rate_law *rate) {
  switch (rate->law) {
  case KF_LINDEMANN:
    return read_falloff(e, rate);
  case KF_BLOWERS_MASEL:
    return read_blowers_masel(e, rate);
  case KF_PLOG:
    return read_plog(e, rate);
  case KF_CHEBYSHEV:
    return read_chebyshev(e, &rate->chebyshev);
  default:
    return read_keyed_fit(e, "rate-constant", 0, &rate->fit);
  }
}
