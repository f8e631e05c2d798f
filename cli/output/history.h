/* A reactor's history, thinned as it comes so that any run fits in a plot. */
#pragma once

#include "support/arena.h"
#include "support/names.h"

#include <kinforge/model.h>

typedef struct kf_history {
  kf_names species;
  double *rows; /* each has t, T, P and the mole fractions */
  int count;
  long long seen, stride;
} kf_history;

enum { KF_HISTORY_TIME, KF_HISTORY_T, KF_HISTORY_P, KF_HISTORY_X };

kf_history kf_start_history(kf_arena *arena, kf_names species);

double *kf_history_row(const kf_history *history, int row);

/* Adds the state y. It allocates nothing, so a solver's callback may call it.
 */
void kf_add_to_history(kf_history *history, const kf_model *model, double t,
                       const double *y);

/* The rows of both in order of time. No more can be added to it. */
kf_history kf_merge_histories(kf_arena *arena, const kf_history *a,
                              const kf_history *b);
