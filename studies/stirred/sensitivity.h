/* How a stirred reactor's steady state depends on each reaction's rate. */
#pragma once

#include "support/arena.h"

#include <kinforge/reactor.h>

typedef struct kf_steady_adjoint {
  kf_reactor *reactor;
  int species;
  double *matrix, *pivots, *lambda;
} kf_steady_adjoint;

kf_steady_adjoint kf_make_steady_adjoint(kf_arena *arena, kf_reactor *reactor,
                                         int species);

/* Fills d ln X / d ln k at the steady state y, whose feed the reactor has.
 * Returns false if they are not finite, as at blow-out itself. */
bool kf_find_steady_sensitivities(const kf_steady_adjoint *adjoint,
                                  const double *y, double *sensitivities);
