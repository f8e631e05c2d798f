/* T, P and species against time, on axes that show the ignition. */
#pragma once

#include "cli/output/history.h"
#include "studies/cases/case.h"

typedef struct kf_history_view {
  const char *title;
  kf_int_list species; /* or empty, for those that change the most */
  double delay;        /* is marked, if it is positive */
  double compressed;   /* the time of the least volume, or 0 */
} kf_history_view;

/* Draws the whole run. If the ignition is a small part of it, a close-up of the
 * ignition comes first. */
void kf_plot_history(kf_arena *arena, const kf_history *history,
                     const kf_history_view *view, FILE *out);

/* The same for a case. `seen` holds the rows of its run. Where those are too
 * far apart for a smooth curve, the case's solver integrates it again. */
bool kf_plot_run(kf_arena *arena, const kf_case *c, const kf_history *seen,
                 kf_history_view view, FILE *out, kf_error *error);
