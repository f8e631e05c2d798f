/* The equilibrium composition at one temperature and volume.
 *
 * Species i has the amount n = exp(sum of nu[j] mu[j] - g), where mu holds the
 * components' chemical potentials over RT. Those potentials are found from the
 * balance of each component: the sum of nu[j] n equals its total. */
#pragma once

#include "studies/equilibrium/components.h"

typedef struct kf_balance {
  kf_components components;
  double *g, *log_amounts, *amounts; /* of each species */

  /* A balance equates two sums of positive terms, its two sides. These hold
   * them for each component, and their derivatives in the potentials. */
  double *sides, *side_derivatives;
  double *jacobian, *pivots, *step;
} kf_balance;

kf_balance kf_make_balance(kf_arena *arena, kf_elements elements);

/* Each sets a first guess, once g is filled: from nothing, or from the
 * components' log_amounts. */
void kf_guess_amounts(kf_balance *b);
void kf_follow_components(kf_balance *b);

bool kf_solve_balance(kf_balance *b);

/* After that: the change in each ln n, for a small fall in each g. */
void kf_respond(kf_balance *b, const double *fall, double *response);
