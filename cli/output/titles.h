/* A case's conditions in words, for plots. */
#pragma once

#include "studies/cases/flames.h"

/* Such as "CH4 in air, φ = 1, 10 atm, 1500 K", with only those of φ, P and T
 * that have one value. The subtitle has the reactor and the mechanism's name.
 * If `equilibrium` is not NULL, it stands in place of the reactor. */
const char *kf_title_of_case(kf_arena *arena, const kf_case *c,
                             const char *equilibrium);

/* The same for flames that have been found. A lone one's result is in it. */
const char *kf_title_of_flames(kf_arena *arena, const kf_case *c,
                               const kf_flames *flames);

typedef struct kf_pressure_unit {
  const char *name;
  double pascals;
} kf_pressure_unit;

/* bar if P is the rounder number in it, and else atm. */
kf_pressure_unit kf_pressure_unit_for(double P);

const char *kf_pressure_text(kf_arena *arena, double P);

/* For a value of the grid's P_or_density. */
const char *kf_pressure_or_density_text(kf_arena *arena, const kf_grid *grid,
                                        double value);

typedef struct kf_time_unit {
  const char *name;
  double per_second;
} kf_time_unit;

/* The largest of s, ms, µs and ns in which the time is 1 or more. */
kf_time_unit kf_time_unit_for(double seconds);

const char *kf_time_text(kf_arena *arena, double seconds);
