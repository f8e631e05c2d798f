/* A case's equilibria, Chapman-Jouguet states or shocks, over its ranges. */
#pragma once

#include "studies/cases/case.h"

#include <kinforge/equilibrium.h>

typedef enum kf_wave { KF_NO_WAVE, KF_DETONATION, KF_SHOCKS } kf_wave;

/* A point's row starts with these. The speed is an incident shock's. */
enum { KF_START_T, KF_START_P, KF_START_PHI, KF_START_SPEED, KF_START_COLUMNS };

/* Then each resulting state has these. The speed is that of a detonation, of
 * the gas behind an incident shock, or of a reflected shock. */
enum { KF_END_SPEED, KF_END_DENSITY, KF_END_T, KF_END_P, KF_END_X };

typedef struct kf_equilibria {
  kf_wave wave;
  kf_hold hold;
  kf_range shock_speeds;
  kf_shocked_gas behind[2]; /* the incident and the reflected shock */
  int threads;

  /* May be NULL. It is told how many points are done, and returns whether to
   * stop. */
  bool (*progress)(void *data, size_t done);
  void *data;

  /* The points are the grid's, for one shock speed after another. */
  size_t count, failures;
  int state_count, columns;
  double *rows;          /* NaN where there is no value */
  const char **outcomes; /* "ok", or why the point failed */
  long long extrapolated;
} kf_equilibria;

bool kf_read_equilibrium_case(kf_arena *arena, const kf_arguments *arguments,
                              kf_case *c, kf_equilibria *found,
                              kf_error *error);

/* A point that fails does not fail the call. */
bool kf_find_equilibria(kf_arena *arena, const kf_case *c, kf_equilibria *found,
                        kf_error *error);

static inline double *kf_start_of_point(const kf_equilibria *found,
                                        size_t point) {
  return found->rows + point * (size_t)found->columns;
}

/* State 1 is the one behind a reflected shock. */
static inline double *kf_end_of_point(const kf_equilibria *found, size_t point,
                                      int state) {
  const int width = (found->columns - KF_START_COLUMNS) / found->state_count;
  return kf_start_of_point(found, point) + KF_START_COLUMNS + state * width;
}
