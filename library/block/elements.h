/* Brings a state back to the atoms that it should have. */
#pragma once

#include "support/arena.h"

#include <kinforge/model.h>

/* Workspace for one thread. */
typedef struct kf_elements {
  const kf_model *model;
  double *target; /* the caller's: any concentrations with the right atoms */
  bool *is_reserve;
  double *weights, *rows;
} kf_elements;

kf_elements kf_new_elements(kf_arena *arena, const kf_model *model);

/* The largest error in an element, as a share of the total concentration, or 0
 * if that is round-off. */
double kf_element_drift(const kf_elements *elements, const double *y);

/* Gives y the target's atoms by the least relative changes, or returns false if
 * that would change some species by over half. With `reserves`, each element's
 * most stable compound may give or take any amount, even if it is absent. */
bool kf_restore_elements(const kf_elements *elements, bool reserves, double *y);
