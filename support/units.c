#include "support/units.h"

#include "support/names.h"
#include "support/number.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

static const struct {
  const char *name;
  kf_unit unit;
} units[] = {
    {"1", {1, {0, 0, 0, 0, 0}}},
    {"kg", {1, {1, 0, 0, 0, 0}}},
    {"g", {1e-3, {1, 0, 0, 0, 0}}},
    {"m", {1, {0, 1, 0, 0, 0}}},
    {"micron", {1e-6, {0, 1, 0, 0, 0}}},
    {"angstrom", {1e-10, {0, 1, 0, 0, 0}}},
    {"Å", {1e-10, {0, 1, 0, 0, 0}}},
    {"liter", {1e-3, {0, 3, 0, 0, 0}}},
    {"L", {1e-3, {0, 3, 0, 0, 0}}},
    {"l", {1e-3, {0, 3, 0, 0, 0}}},
    {"cc", {1e-6, {0, 3, 0, 0, 0}}},
    {"s", {1, {0, 0, 1, 0, 0}}},
    {"min", {60, {0, 0, 1, 0, 0}}},
    {"hr", {3600, {0, 0, 1, 0, 0}}},
    {"K", {1, {0, 0, 0, 1, 0}}},
    {"kmol", {1, {0, 0, 0, 0, 1}}},
    {"kgmol", {1, {0, 0, 0, 0, 1}}},
    {"mol", {1e-3, {0, 0, 0, 0, 1}}},
    {"gmol", {1e-3, {0, 0, 0, 0, 1}}},
    {"mole", {1e-3, {0, 0, 0, 0, 1}}},
    {"molec", {1 / KF_AVOGADRO, {0, 0, 0, 0, 1}}},
    {"J", {1, {1, 2, -2, 0, 0}}},
    {"cal", {4.184, {1, 2, -2, 0, 0}}},
    {"erg", {1e-7, {1, 2, -2, 0, 0}}},
    {"eV", {1.602176634e-19, {1, 2, -2, 0, 0}}},
    {"N", {1, {1, 1, -2, 0, 0}}},
    {"dyn", {1e-5, {1, 1, -2, 0, 0}}},
    {"Pa", {1, {1, -1, -2, 0, 0}}},
    {"atm", {KF_ATMOSPHERE, {1, -1, -2, 0, 0}}},
    {"bar", {1e5, {1, -1, -2, 0, 0}}},
    {"torr", {KF_ATMOSPHERE / 760, {1, -1, -2, 0, 0}}},
    {"Torr", {KF_ATMOSPHERE / 760, {1, -1, -2, 0, 0}}},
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

/* Multiplies the product by a term such as "cm^3", or divides it if sign is -1.
 */
static bool apply_term(char *term, double sign, kf_unit *product) {
  double power = 1;
  char *caret = strchr(term, '^');
  if (caret) {
    *caret = '\0';
    if (!kf_parse_number(kf_trim(caret + 1), &power))
      return false;
  }
  kf_unit unit;
  if (!find_unit(kf_trim(term), &unit))
    return false;
  power *= sign;
  product->factor *= pow(unit.factor, power);
  product->dimensions.mass += power * unit.dimensions.mass;
  product->dimensions.length += power * unit.dimensions.length;
  product->dimensions.time += power * unit.dimensions.time;
  product->dimensions.temperature += power * unit.dimensions.temperature;
  product->dimensions.quantity += power * unit.dimensions.quantity;
  return true;
}

bool kf_parse_unit(const char *text, kf_place place, kf_unit *unit,
                   kf_error *error) {
  *unit = (kf_unit){.factor = 1};
  double sign = 1;
  for (const char *rest = text;;) {
    const size_t length = strcspn(rest, "*/");
    char term[64];
    if (kf_format(term, sizeof term, "%.*s", (int)length, rest) >=
            (int)sizeof term ||
        !apply_term(term, sign, unit))
      return kf_refuse(error, place, "unknown unit \"%.60s\"", text);
    if (!rest[length])
      return true;
    sign = rest[length] == '/' ? -1 : 1;
    rest += length + 1;
  }
}

bool kf_split_measure(const char *text, const char *what, kf_place place,
                      double *number, const char **unit, kf_error *error) {
  const char *rest = kf_scan_number(text + strspn(text, " \t"), number);
  if (!rest || (*rest && strchr(".,+-", *rest)))
    return kf_refuse(
        error, place, "%s must be a number, but is \"%.60s\"%s", what, text,
        rest && *rest == ',' ? "; write decimals with a point" : "");
  *unit = rest + strspn(rest, " \t");
  return true;
}

bool kf_parse_measure(const char *text, kf_dimensions dimensions,
                      double bare_factor, const char *what, kf_place place,
                      double *value, kf_error *error) {
  const char *name = NULL;
  kf_unit unit = {bare_factor, dimensions};
  if (!kf_split_measure(text, what, place, value, &name, error) ||
      (*name && !kf_parse_unit(name, place, &unit, error)))
    return false;
  if (!kf_same_dimensions(unit.dimensions, dimensions))
    return kf_refuse(error, place, "\"%s\" is the wrong kind of unit for %s",
                     name, what);
  *value *= unit.factor;
  return isfinite(*value) ||
         kf_refuse(error, place, "%s is too large: %.60s", what, text);
}
