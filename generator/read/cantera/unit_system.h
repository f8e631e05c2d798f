/* The units that a Cantera file's bare numbers are in. */
#pragma once

#include "support/units.h"
#include "support/yaml_values.h"

/* Each is a factor to SI. */
typedef struct kf_unit_system {
  double length, time, quantity, pressure, energy;
  double activation; /* to kelvin; 0 to use the units of energy and quantity */
} kf_unit_system;

#define KF_SI_UNITS ((kf_unit_system){1, 1, 1, 1, 1, 0})

/* Applies a map's own `units` key, if it has one. */
bool kf_enter_units(const kf_node *map, kf_unit_system *units, kf_error *error);

/* True for a list's first item if it only sets that list's units. */
bool kf_is_units_item(const kf_node *list, int index);

/* Reads a number with a unit of the same dimensions as `bare`. A number without
 * a unit is in units of `bare`. */
bool kf_as_measure(const kf_node *node, kf_unit bare, const char *what,
                   double *value, kf_error *error);

/* The unit of a rate coefficient of this order. */
kf_unit kf_unit_of_rate(const kf_unit_system *units, double order);

/* Reads the pre-exponential factor of a rate coefficient of this order. */
bool kf_as_prefactor(const kf_node *node, const kf_unit_system *units,
                     double order, double *A, kf_error *error);

/* An activation energy, divided by R. */
bool kf_as_activation(const kf_node *node, const kf_unit_system *units,
                      double *Ta, kf_error *error);

bool kf_as_pressure(const kf_node *node, const kf_unit_system *units,
                    const char *what, double *P, kf_error *error);

bool kf_as_temperature(const kf_node *node, const char *what, double *T,
                       kf_error *error);
