/* A reactor's history, thinned as it comes so that any run fits in a plot. */
#pragma once

#include "support/arena.h"
#include "support/names.h"

#include <stdio.h>

typedef struct kf_history {
  kf_names species;
  double *columns; /* t, T, P and the mole fractions */
  int count;       /* of rows that are kept; the latest follows them */
  long long seen, stride;
} kf_history;

kf_history kf_start_history(kf_arena *arena, kf_names species);

/* Allocates nothing, so a solver's callback may call it. */
void kf_add_to_history(kf_history *history, const double *row);

/* Draws T, and the species that reach the largest mole fractions. */
void kf_plot_history(kf_arena *arena, const kf_history *history, FILE *out);
