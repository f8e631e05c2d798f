/* How far each reaction has gone in a run: the integral of its net rate. */
#pragma once

#include "studies/cases/case.h"

/* Where the integrals stop. Zeroed, it is the run's end. */
typedef struct kf_stop {
  bool at_ignition;
  double consumed;   /* or when this fraction of the fuel is gone */
  kf_int_list fuels; /* whose moles are summed */
} kf_stop;

/* A reaction's net stoichiometric coefficient, negative for a reactant. */
typedef struct kf_change {
  int species;
  double moles;
} kf_change;

/* Amounts are in kmol, for the mass of gas that fills 1 m^3 at the start. */
typedef struct kf_extent {
  int reaction;
  double amount;
  KF_LIST(kf_change) changes;
} kf_extent;

typedef struct kf_extents {
  kf_extent *items; /* a Chemkin reaction and its REV are one */
  int count;
  double end;      /* of the integrals */
  bool stopped;    /* false if the run ended before the stop */
  double consumed; /* of the stop's fuels, by then */

  /* An estimate for the worst species, from its balance, as a fraction of all
   * that the reactions make and use of it. */
  double error;
  int worst_species;

  void (*progress)(void *data, double t, const double *y); /* or NULL */
  void *data;
} kf_extents;

/* Integrates the case from its first state, with a solver of its own. */
bool kf_find_extents(kf_arena *arena, const kf_case *c, const kf_stop *stop,
                     kf_extents *extents, kf_error *error);
