/* The absolute tolerance of CVODES and PETSc, which changes from step to step
 * for the reason in kernels/induction.h. */
#pragma once

#include "adapters/core/adapter.h"
#include "adapters/core/batch.h"

#include "kernels/lanes_one.h"

#include "kernels/induction.h"
#include "kernels/physical.h"

typedef struct kf_outside_atol {
  const double *start; /* NULL if atol is constant */
  int size;
  double rtol, most, moles_per_kelvin;
  double first_change; /* what the first step may count on having reacted */
} kf_outside_atol;

static inline double kf_collisions_on(const kf_trip *trip, int size) {
  return KF_FAST_RATE_CONSTANT * kf_moles_in(trip->start, size - 1) * trip->end;
}

static inline double kf_moles_per_kelvin(const kf_trip *trip, int size) {
  return kf_reacted_per_kelvin(kf_moles_in(trip->start, size - 1),
                               trip->start[0]);
}

/* What the first rates change in the time between a molecule's collisions,
 * which is too short for any radical to multiply. */
static inline double kf_first_change(const kf_system *system,
                                     const kf_trip *trip, double *rates) {
  if (system->source(system->data, trip->start, rates) != 0)
    return 0;
  double fastest = fabs(rates[0]) * kf_moles_per_kelvin(trip, system->size);
  for (int i = 1; i < system->size; i++)
    fastest = fmax(fastest, fabs(rates[i]));
  return fastest * trip->end / fmax(1, kf_collisions_on(trip, system->size));
}

/* Newton's method leaves a radical below atol unconverged. Yet the slower the
 * gas reacts, the scarcer are the radicals that carry the reaction. So the
 * default falls as the time grows, and is always low where a delay is sought.
 */
static inline double kf_share_of_default_atol(const kf_trip *trip, int size) {
  const bool seeks_delay = trip->watching || (trip->listen && !trip->guarded);
  const double least = 1e-9;
  return seeks_delay
             ? least
             : fmax(least, 1e3 / fmax(1e3, kf_collisions_on(trip, size)));
}

/* It overwrites `scratch`, which is as long as y. */
static inline kf_outside_atol kf_outside_atol_for(const kf_problem *problem,
                                                  const kf_trip *trip,
                                                  double *scratch) {
  const int size = problem->system.size;
  if (!problem->model)
    return (kf_outside_atol){.most = trip->atol};
  return (kf_outside_atol){
      .start = trip->start,
      .size = size,
      /* Their norm is a mean, which lets one radical's error be far larger. */
      .rtol = 0.01 * problem->config->native.rtol,
      .most = kf_is_set(problem->config, KF_KEY_ATOL)
                  ? trip->atol
                  : trip->atol * kf_share_of_default_atol(trip, size),
      .moles_per_kelvin = kf_moles_per_kelvin(trip, size),
      .first_change = kf_first_change(&problem->system, trip, scratch)};
}

/* For a step from y. It depends on y alone, so an adjoint's replay of the steps
 * gets the same. */
static inline double kf_outside_atol_at(const kf_outside_atol *atol,
                                        const double *y) {
  if (!atol->start)
    return atol->most;
  double reacted = kf_max(fabs(y[0] - atol->start[0]) * atol->moles_per_kelvin,
                          atol->first_change);
  for (int i = 1; i < atol->size; i++)
    reacted = kf_max(fabs(y[i] - atol->start[i]), reacted);
  return kf_induction_atol(atol->most, atol->rtol, reacted);
}
