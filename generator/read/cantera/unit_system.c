#include "generator/read/cantera/unit_system.h"

#include "kernels/lanes/dialect.h"
#include "support/number.h"
#include "support/text.h"

/* The factor that converts an activation energy to kelvin. The unit may be an
 * energy per mole, an energy per molecule, or a temperature. */
static bool activation_factor(const char *name, kf_place place, double *factor,
                              kf_error *error) {
  kf_unit unit;
  if (!kf_parse_unit(name, place, &unit, error))
    return false;
  if (kf_same_dimensions(unit.dimensions, KF_OF_MOLAR_ENERGY))
    *factor = unit.factor / KF_R;
  else if (kf_same_dimensions(unit.dimensions, KF_OF_TEMPERATURE))
    *factor = unit.factor;
  else if (kf_same_dimensions(unit.dimensions, KF_OF_ENERGY))
    *factor = unit.factor * KF_AVOGADRO / KF_R;
  else
    return kf_refuse(error, place, "\"%s\" is not a unit of activation energy",
                     name);
  return true;
}

static bool set_unit(kf_child entry, kf_unit_system *units, kf_error *error) {
  static const char *const keys[] = {
      "length", "time",        "quantity", "pressure",         "energy",
      "mass",   "temperature", "current",  "activation-energy"};
  enum { TEMPERATURE = 6, CURRENT, ACTIVATION };
  const kf_dimensions dimensions[] = {
      KF_OF_LENGTH, KF_OF_TIME,  KF_OF_QUANTITY,   KF_OF_PRESSURE,
      KF_OF_ENERGY, {.mass = 1}, KF_OF_TEMPERATURE};
  double *const factors[] = {&units->length, &units->time, &units->quantity,
                             &units->pressure, &units->energy};
  const kf_place place = entry.value->place;
  const char *name = NULL;
  int key = 0;
  if (!kf_choose(KF_NAMES(keys), entry.key->text, "kind of unit",
                 entry.key->place, &key, error) ||
      !kf_as_name(entry.value, keys[key], &name, error))
    return false;
  if (key == ACTIVATION)
    return activation_factor(name, place, &units->activation, error);
  if (key == CURRENT)
    return true;
  kf_unit unit;
  if (!kf_parse_unit(name, place, &unit, error))
    return false;
  if (!kf_same_dimensions(unit.dimensions, dimensions[key]) ||
      (key == TEMPERATURE && unit.factor != 1))
    return kf_refuse(error, place, "\"%s\" cannot be the unit of %s", name,
                     keys[key]);
  if (key < KF_COUNT(factors))
    *factors[key] = unit.factor;
  return true;
}

bool kf_enter_units(const kf_node *map, kf_unit_system *units,
                    kf_error *error) {
  const kf_node *own = kf_get(map, "units");
  if (!own)
    return true;
  if (!kf_expect(own, KF_MAP, "units", error))
    return false;
  for (int i = 0; i < own->children.count; i++)
    if (!set_unit(own->children.items[i], units, error))
      return false;
  return true;
}

bool kf_is_units_item(const kf_node *list, int index) {
  const kf_node *item = list->children.items[index].value;
  return index == 0 && item->children.count == 1 && kf_get(item, "units");
}

/* A quoted number without a unit is text, and is refused. */
static bool check_measure(const kf_node *node, const char *what,
                          kf_error *error) {
  double number = 0;
  return kf_expect(node, KF_SCALAR, what, error) &&
         (!node->quoted || !kf_parse_number(node->text, &number) ||
          kf_as_number(node, what, &number, error));
}

bool kf_as_measure(const kf_node *node, kf_unit bare, const char *what,
                   double *value, kf_error *error) {
  return check_measure(node, what, error) &&
         kf_parse_measure(node->text, bare.dimensions, bare.factor, what,
                          node->place, value, error);
}

kf_unit kf_unit_of_rate(const kf_unit_system *units, double order) {
  const double volume = pow(units->length, 3) / units->quantity;
  return (kf_unit){
      pow(volume, order - 1) / units->time,
      {.length = 3 * (order - 1), .time = -1, .quantity = 1 - order}};
}

bool kf_as_prefactor(const kf_node *node, const kf_unit_system *units,
                     double order, double *A, kf_error *error) {
  char what[64];
  kf_format(what, sizeof what, "A (of order %g)", order);
  return kf_as_measure(node, kf_unit_of_rate(units, order), what, A, error);
}

bool kf_as_activation(const kf_node *node, const kf_unit_system *units,
                      double *Ta, kf_error *error) {
  double factor = units->activation > 0
                      ? units->activation
                      : units->energy / units->quantity / KF_R;
  const char *name = NULL;
  if (!check_measure(node, "Ea", error) ||
      !kf_split_measure(node->text, "Ea", node->place, Ta, &name, error) ||
      (*name && !activation_factor(name, node->place, &factor, error)))
    return false;
  *Ta *= factor;
  return isfinite(*Ta) || kf_refuse(error, node->place, "Ea is too large");
}

bool kf_as_pressure(const kf_node *node, const kf_unit_system *units,
                    const char *what, double *P, kf_error *error) {
  return kf_as_measure(node, (kf_unit){units->pressure, KF_OF_PRESSURE}, what,
                       P, error) &&
         (*P > 0 || kf_refuse(error, node->place, "%s must be positive", what));
}

bool kf_as_temperature(const kf_node *node, const char *what, double *T,
                       kf_error *error) {
  return kf_as_measure(node, (kf_unit){1, KF_OF_TEMPERATURE}, what, T, error);
}
