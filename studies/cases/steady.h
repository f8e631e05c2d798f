/* A stirred reactor's steady state at each of a case's residence times. */
#pragma once

#include "studies/cases/case.h"

typedef struct kf_steady_states {
  /* In the case's order, a row of the residence time, T, P and the mole
   * fractions. After a failure, T is NaN in those that were not found. */
  double *rows;
  int columns;
  double *times;
  bool *stable;
  double blow_out;       /* as in kf_steady */
  double *sensitivities; /* the caller's, if the case has a sensitive species */

  /* NULL, or the caller's own, which sees each row and how many are done. */
  void (*progress)(void *data, const double *row, int done);
  void *data;
} kf_steady_states;

/* For the feed y, which is a point of the case's grid. `found` may be used
 * again, and then keeps its arrays. */
bool kf_find_steady_states(kf_arena *arena, const kf_case *c, const double *y,
                           kf_solver *solver, kf_steady_states *found,
                           kf_error *error);

/* Says at which residence times the reactor oscillates. NULL if at none. */
const char *kf_oscillation_text(kf_arena *arena, const kf_case *c,
                                const kf_steady_states *found);
