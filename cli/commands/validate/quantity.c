#include "cli/commands/validate/quantity.h"

#include <math.h>
#include <string.h>

typedef struct spelling {
  const char *word, *symbol;
} spelling;

static const spelling prefixes[] = {
    {"", ""},       {"mega", "M"},  {"kilo", "k"},
    {"hecto", "h"}, {"deci", "d"},  {"centi", "c"},
    {"milli", "m"}, {"micro", "u"}, {"nano", "n"}};

static const spelling words[] = {
    {"kelvin", "K"},  {"degK", "K"},         {"k", "K"},
    {"pascal", "Pa"}, {"atmosphere", "atm"}, {"atm", "atm"},
    {"bar", "bar"},   {"torr", "torr"},      {"second", "s"},
    {"sec", "s"},     {"minute", "min"},     {"meter", "m"},
    {"metre", "m"},   {"liter", "L"},        {"litre", "L"},
    {"mole", "mol"},  {"molecule", "molec"}, {"percent", "%"},
    {"per", "/"}};

/* Such as kPa for "kilopascals". Any other word is a symbol already. */
static const char *symbol_for(kf_arena *arena, const char *word) {
  const size_t length = strlen(word);
  const char *singular =
      kf_copy_span(arena, word, length - (word[length - 1] == 's'));
  for (int p = 0; p < KF_COUNT(prefixes); p++)
    for (int w = 0; w < KF_COUNT(words); w++)
      if (kf_starts_with(singular, prefixes[p].word) &&
          kf_same_ignoring_case(singular + strlen(prefixes[p].word),
                                words[w].word))
        return kf_formatted(arena, "%s%s", prefixes[p].symbol, words[w].symbol);
  return word;
}

/* The unit as kf_parse_unit takes it. */
static const char *respelt(kf_arena *arena, const char *unit) {
  kf_text text = {.arena = arena};
  while (*unit) {
    const bool is_power = kf_starts_with(unit, "**");
    size_t letters = 0;
    while (kf_lower(unit[letters]) != kf_upper(unit[letters]))
      letters++;
    if (letters)
      kf_put(&text, symbol_for(arena, kf_copy_span(arena, unit, letters)));
    else
      kf_put_span(&text, is_power ? "^" : unit, 1);
    unit += letters ? letters : 1U + is_power;
  }
  return kf_string(&text);
}

bool kf_pint_factor(kf_arena *arena, const char *unit, kf_dimensions dimensions,
                    const char *what, kf_place place, double *factor,
                    kf_error *error) {
  static const char *const ratios[] = {"", "dimensionless", "mole fraction",
                                       "ppm"};
  kf_unit parsed = {.factor = kf_same_ignoring_case(unit, "ppm") ? 1e-6 : 1};
  if (kf_find_name(KF_NAMES(ratios), unit) < 0 &&
      !kf_parse_unit(respelt(arena, unit), place, &parsed, error))
    return kf_refuse(error, place, "%s has the unknown unit \"%.60s\"", what,
                     unit);
  *factor = parsed.factor;
  if (kf_same_dimensions(parsed.dimensions, dimensions))
    return true;
  return *unit ? kf_refuse(error, place,
                           "\"%.60s\" is the wrong kind of unit for %s", unit,
                           what)
               : kf_refuse(error, place, "%s needs a unit", what);
}

/* SI is factor * (number + offset). */
typedef struct scale {
  double factor, offset;
} scale;

typedef struct reader {
  kf_arena *arena;
  kf_dimensions dimensions;
  const char *what;
  kf_error *error;
} reader;

static bool find_scale(const reader *r, const char *unit, kf_place place,
                       scale *s) {
  static const char *const celsius[] = {"degC", "celsius", "degree_Celsius",
                                        "°C"};
  static const char *const fahrenheit[] = {"degF", "fahrenheit",
                                           "degree_Fahrenheit", "°F"};
  *s = kf_find_name(KF_NAMES(celsius), unit) >= 0 ? (scale){1, 273.15}
       : kf_find_name(KF_NAMES(fahrenheit), unit) >= 0
           ? (scale){5.0 / 9, 459.67}
           : (scale){1, 0};
  return (s->offset > 0 &&
          kf_same_dimensions(r->dimensions, KF_OF_TEMPERATURE)) ||
         kf_pint_factor(r->arena, unit, r->dimensions, r->what, place,
                        &s->factor, r->error);
}

/* A bare number has the scale `bare`, if that is not NULL. */
static bool read_number(const reader *r, const kf_node *node, const scale *bare,
                        double *number, scale *s) {
  const char *unit = NULL;
  if (!kf_expect(node, KF_SCALAR, r->what, r->error) ||
      !kf_split_measure(node->text, r->what, node->place, number, &unit,
                        r->error))
    return false;
  if (bare && !*unit)
    *s = *bare;
  else if (!find_scale(r, unit, node->place, s))
    return false;
  return isfinite(*number * s->factor) ||
         kf_refuse(r->error, node->place, "%s is too large", r->what);
}

static bool read_spread(reader r, const kf_node *node, bool relative,
                        scale of_value, double value, double *spread) {
  scale s;
  r.what = kf_formatted(r.arena, "the uncertainty of %s", r.what);
  if (relative)
    r.dimensions = (kf_dimensions){0};
  if (!read_number(&r, node, relative ? NULL : &of_value, spread, &s))
    return false;
  *spread = fabs(*spread * s.factor * (relative ? value : 1));
  return true;
}

/* An evaluated standard deviation already includes the reported uncertainty. */
static bool read_uncertainty(const reader *r, const kf_node *map,
                             scale of_value, kf_quantity *q) {
  static const char *const types[] = {"absolute", "relative"};
  const kf_node *evaluated = kf_get(map, "evaluated-standard-deviation");
  const kf_node *both = evaluated ? evaluated : kf_get(map, "uncertainty");
  const kf_node *below = both ? both : kf_get(map, "lower-uncertainty");
  const kf_node *above = both ? both : kf_get(map, "upper-uncertainty");
  const char *key =
      evaluated ? "evaluated-standard-deviation-type" : "uncertainty-type";
  const kf_node *type = NULL;
  int relative = 0;
  if (!below && !above)
    return true;
  return kf_require(map, key, &type, r->error) &&
         kf_choose(KF_NAMES(types), type->text, key, type->place, &relative,
                   r->error) &&
         (!below ||
          read_spread(*r, below, relative, of_value, q->value, &q->below)) &&
         (!above ||
          read_spread(*r, above, relative, of_value, q->value, &q->above));
}

const kf_node *kf_first_of(const kf_node *node) {
  return node->kind == KF_SEQUENCE && node->children.count
             ? node->children.items[0].value
             : node;
}

bool kf_has_second_value(const kf_node *node) {
  return node->kind == KF_SEQUENCE && node->children.count > 1 &&
         node->children.items[1].value->kind != KF_MAP;
}

static const kf_node *map_in(const kf_node *list) {
  for (int i = 0; list && i < list->children.count; i++)
    if (list->children.items[i].value->kind == KF_MAP)
      return list->children.items[i].value;
  return NULL;
}

bool kf_read_quantity(kf_arena *arena, const kf_node *node,
                      const kf_node *shared, kf_dimensions dimensions,
                      const char *what, kf_quantity *quantity,
                      kf_error *error) {
  const reader r = {arena, dimensions, what, error};
  double number = 0;
  scale s;
  if (kf_has_second_value(node))
    return kf_refuse(error, node->place,
                     "%s has a second value; write decimals with a point",
                     what);
  if (!read_number(&r, kf_first_of(node), NULL, &number, &s))
    return false;
  *quantity = (kf_quantity){.value = s.factor * (number + s.offset)};
  return read_uncertainty(&r, map_in(node) ? map_in(node) : map_in(shared), s,
                          quantity);
}
