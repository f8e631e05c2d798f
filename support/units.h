/* Units, as Cantera writes them: "cm^3/mol/s", "kcal/mol", "atm". Also as
 * papers do: "W/(m3 K)", "s-1", "%/ms". */
#pragma once

#include "support/error.h"

#define KF_AVOGADRO 6.02214076e26 /* per kmol */
#define KF_ATMOSPHERE 101325.0

typedef struct kf_dimensions {
  double mass, length, time, temperature, quantity;
  bool is_difference; /* of two temperatures, so that degC adds no 273.15 */
} kf_dimensions;

#define KF_OF_LENGTH ((kf_dimensions){.length = 1})
#define KF_OF_TIME ((kf_dimensions){.time = 1})
#define KF_OF_TEMPERATURE ((kf_dimensions){.temperature = 1})
#define KF_OF_TEMPERATURE_RISE                                                 \
  ((kf_dimensions){.temperature = 1, .is_difference = true})
#define KF_OF_RATE ((kf_dimensions){.time = -1})
#define KF_OF_SPEED ((kf_dimensions){.length = 1, .time = -1})
#define KF_OF_VOLUME ((kf_dimensions){.length = 3})
/* Per unit of volume: W/(m^3 K). */
#define KF_OF_HEAT_TRANSFER                                                    \
  ((kf_dimensions){.mass = 1, .length = -1, .time = -3, .temperature = -1})
#define KF_OF_QUANTITY ((kf_dimensions){.quantity = 1})
#define KF_OF_PRESSURE ((kf_dimensions){.mass = 1, .length = -1, .time = -2})
#define KF_OF_ENERGY ((kf_dimensions){.mass = 1, .length = 2, .time = -2})
#define KF_OF_MOLAR_ENERGY                                                     \
  ((kf_dimensions){.mass = 1, .length = 2, .time = -2, .quantity = -1})

typedef struct kf_unit {
  double factor; /* to SI, with kmol */
  kf_dimensions dimensions;
} kf_unit;

bool kf_same_dimensions(kf_dimensions a, kf_dimensions b);

bool kf_parse_unit(const char *text, kf_place place, kf_unit *unit,
                   kf_error *error);

/* Splits "1.5 atm" into its number and its unit's text, which may be empty. */
bool kf_split_measure(const char *text, const char *what, kf_place place,
                      double *number, const char **unit, kf_error *error);

/* Reads a number with a unit of these dimensions, or a bare number in units of
 * `bare_factor`, as SI. */
bool kf_parse_measure(const char *text, kf_dimensions dimensions,
                      double bare_factor, const char *what, kf_place place,
                      double *value, kf_error *error);
