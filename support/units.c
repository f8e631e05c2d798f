#include "support/units.h"

#include "support/names.h"
#include "support/number.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

#define BLANKS " \t"

#define PRESSURE                                                               \
  { .mass = 1, .length = -1, .time = -2 }
#define ENERGY                                                                 \
  { .mass = 1, .length = 2, .time = -2 }
#define FORCE                                                                  \
  { .mass = 1, .length = 1, .time = -2 }

static const struct {
  const char *name;
  kf_unit unit;
} units[] = {
    {"%", {0.01, {.mass = 0}}},
    {"kg", {1, {.mass = 1}}},
    {"g", {1e-3, {.mass = 1}}},
    {"m", {1, {.length = 1}}},
    {"micron", {1e-6, {.length = 1}}},
    {"angstrom", {1e-10, {.length = 1}}},
    {"Å", {1e-10, {.length = 1}}},
    {"liter", {1e-3, {.length = 3}}},
    {"L", {1e-3, {.length = 3}}},
    {"l", {1e-3, {.length = 3}}},
    {"cc", {1e-6, {.length = 3}}},
    {"s", {1, {.time = 1}}},
    {"sec", {1, {.time = 1}}},
    {"min", {60, {.time = 1}}},
    {"hr", {3600, {.time = 1}}},
    {"K", {1, {.temperature = 1}}},
    {"kmol", {1, {.quantity = 1}}},
    {"kgmol", {1, {.quantity = 1}}},
    {"mol", {1e-3, {.quantity = 1}}},
    {"gmol", {1e-3, {.quantity = 1}}},
    {"mole", {1e-3, {.quantity = 1}}},
    {"molec", {1 / KF_AVOGADRO, {.quantity = 1}}},
    {"J", {1, ENERGY}},
    {"cal", {4.184, ENERGY}},
    {"erg", {1e-7, ENERGY}},
    {"eV", {1.602176634e-19, ENERGY}},
    {"W", {1, {.mass = 1, .length = 2, .time = -3}}},
    {"N", {1, FORCE}},
    {"dyn", {1e-5, FORCE}},
    {"Pa", {1, PRESSURE}},
    {"atm", {KF_ATMOSPHERE, PRESSURE}},
    {"bar", {1e5, PRESSURE}},
    {"torr", {KF_ATMOSPHERE / 760, PRESSURE}},
    {"Torr", {KF_ATMOSPHERE / 760, PRESSURE}},
    {"mmHg", {133.322387415, PRESSURE}},
    {"psi", {6894.757293168362, PRESSURE}},
    {"psia", {6894.757293168362, PRESSURE}},
};

static const struct {
  const char *symbol;
  double factor;
} prefixes[] = {{"", 1},      {"Y", 1e24},  {"Z", 1e21},  {"E", 1e18},
                {"P", 1e15},  {"T", 1e12},  {"G", 1e9},   {"M", 1e6},
                {"k", 1e3},   {"h", 1e2},   {"d", 1e-1},  {"c", 1e-2},
                {"m", 1e-3},  {"u", 1e-6},  {"µ", 1e-6},  {"μ", 1e-6},
                {"n", 1e-9},  {"p", 1e-12}, {"f", 1e-15}, {"a", 1e-18},
                {"z", 1e-21}, {"y", 1e-24}};

bool kf_same_dimensions(kf_dimensions a, kf_dimensions b) {
  return fabs(a.mass - b.mass) + fabs(a.length - b.length) +
             fabs(a.time - b.time) + fabs(a.temperature - b.temperature) +
             fabs(a.quantity - b.quantity) <
         1e-9;
}

static bool find_unit(const char *name, kf_unit *unit) {
  for (int p = 0; p < KF_COUNT(prefixes); p++) {
    if (!kf_starts_with(name, prefixes[p].symbol))
      continue;
    for (int u = 0; u < KF_COUNT(units); u++)
      if (kf_same(name + strlen(prefixes[p].symbol), units[u].name)) {
        *unit = units[u].unit;
        unit->factor *= prefixes[p].factor;
        return true;
      }
  }
  return false;
}

/* Reads a power such as the end of "cm^3", "cm3" or "s-1", if one comes next.
 * Returns what follows it, or NULL if it is no number. */
static const char *scan_power(const char *text, double *power) {
  const char *caret = text + strspn(text, BLANKS);
  *power = 1;
  if (*caret == '^')
    return kf_scan_number(caret + 1 + strspn(caret + 1, BLANKS), power);
  return *text && strchr("-0123456789", *text) ? kf_scan_number(text, power)
                                               : text;
}

/* Multiplies the product by the term that starts the text, or divides it if
 * sign is -1. Returns what follows the term, or NULL if it is unknown. */
static const char *apply_term(const char *text, double sign, kf_unit *product) {
  const size_t length = strcspn(text, BLANKS "*/()^-0123456789");
  char name[32];
  double power = 1;
  kf_unit unit;
  kf_format(name, sizeof name, "%.*s", (int)length, text);
  const char *rest = scan_power(text + length, &power);
  if (!rest || !find_unit(name, &unit))
    return NULL;
  power *= sign;
  product->factor *= pow(unit.factor, power);
  product->dimensions.mass += power * unit.dimensions.mass;
  product->dimensions.length += power * unit.dimensions.length;
  product->dimensions.time += power * unit.dimensions.time;
  product->dimensions.temperature += power * unit.dimensions.temperature;
  product->dimensions.quantity += power * unit.dimensions.quantity;
  return rest + strspn(rest, BLANKS);
}

/* As apply_term, for terms with blanks between them, or a product in brackets.
 * So "W/m3 K" and "W/(m3*K)" both divide by K. */
static const char *apply_group(const char *text, double sign,
                               kf_unit *product) {
  text += strspn(text, BLANKS);
  const bool bracketed = *text == '(';
  text += bracketed;
  do {
    text += bracketed && *text == '*';
    text = apply_term(text + strspn(text, BLANKS), sign, product);
  } while (text && *text && !strchr(bracketed ? ")" : "*/", *text));
  if (!text || !bracketed)
    return text;
  return *text == ')' ? text + 1 + strspn(text + 1, BLANKS) : NULL;
}

bool kf_parse_unit(const char *text, kf_place place, kf_unit *unit,
                   kf_error *error) {
  *unit = (kf_unit){.factor = 1};
  const char *rest = text + strspn(text, BLANKS);
  if (*rest == '1') /* as in 1/s */
    rest += 1 + strspn(rest + 1, BLANKS);
  else if (*rest != '/')
    rest = apply_group(rest, 1, unit);
  while (rest && (*rest == '*' || *rest == '/'))
    rest = apply_group(rest + 1, *rest == '/' ? -1 : 1, unit);
  return (rest && !*rest) ||
         kf_refuse(error, place, "unknown unit \"%.60s\"", text);
}

bool kf_split_measure(const char *text, const char *what, kf_place place,
                      double *number, const char **unit, kf_error *error) {
  const char *rest = kf_scan_number(text + strspn(text, BLANKS), number);
  if (!rest || (*rest && strchr(".,+-", *rest)))
    return kf_refuse(
        error, place, "%s must be a number, but is \"%.60s\"%s", what, text,
        rest && *rest == ',' ? "; write decimals with a point" : "");
  *unit = rest + strspn(rest, BLANKS);
  return true;
}

bool kf_parse_measure(const char *text, kf_dimensions dimensions,
                      double bare_factor, const char *what, kf_place place,
                      double *value, kf_error *error) {
  const char *name = NULL;
  kf_unit unit = {bare_factor, dimensions};
  if (!kf_split_measure(text, what, place, value, &name, error))
    return false;
  const bool celsius = kf_same(name, "degC") || kf_same(name, "°C");
  if (*name && !kf_parse_unit(celsius ? "K" : name, place, &unit, error))
    return false;
  if (!kf_same_dimensions(unit.dimensions, dimensions))
    return kf_refuse(error, place, "\"%s\" is the wrong kind of unit for %s",
                     name, what);
  *value *= unit.factor;
  if (celsius && !dimensions.is_difference)
    *value += 273.15;
  return isfinite(*value) ||
         kf_refuse(error, place, "%s is too large: %.60s", what, text);
}
