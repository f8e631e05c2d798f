/* Reads data/flames.txt, which holds Cantera's flames and their conditions. */
#pragma once

#include "check.h"

enum { MOST_VALUES = 72 };

/* Returns the count of the values. */
static inline int read_stored(const char *flame, const char *quantity,
                              double values[MOST_VALUES]) {
  char start[64], line[2048];
  int count = 0;
  const int length = snprintf(start, sizeof start, "%s %s ", flame, quantity);
  FILE *file = fopen("tests/data/flames.txt", "r");
  assert_non_null(file);
  while (!count && fgets(line, sizeof line, file))
    if (!strncmp(line, start, (size_t)length))
      for (char *next = line + length; *next != '\n' && count < MOST_VALUES;)
        values[count++] = strtod(next, &next);
  fclose(file);
  if (!count)
    fail_msg("flames.txt lacks %s", start);
  return count;
}

static inline double stored(const char *flame, const char *quantity) {
  double values[MOST_VALUES] = {0};
  assert_int_equal(read_stored(flame, quantity, values), 1);
  return values[0];
}

/* The relative doubt in Cantera's extrapolation to an infinitely fine grid. */
static inline double doubt_in(const char *flame, const char *quantity) {
  char name[48];
  snprintf(name, sizeof name, "%s_doubt", quantity);
  return stored(flame, name);
}

/* The conditions point into `gases`. */
static inline kf_flame_conditions
stored_conditions(const char *flame, double gases[2][MOST_VALUES]) {
  double flows[MOST_VALUES] = {0};
  read_stored(flame, "width_and_velocities", flows);
  read_stored(flame, "inlet", gases[0]);
  const bool opposed = flows[2] > 0;
  if (opposed)
    read_stored(flame, "oxidizer", gases[1]);
  return (kf_flame_conditions){
      sizeof(kf_flame_conditions),   .inlet = gases[0],
      .velocity = flows[1],          .oxidizer = opposed ? gases[1] : NULL,
      .oxidizer_velocity = flows[2], .width = flows[0]};
}
