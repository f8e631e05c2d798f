/* The search for one state's ignition. To the kernels' watcher it adds what a
 * GPU has no use for: an apparatus, an early end, and a record of every step.
 */
#pragma once

#include "kernels/cell/ignition_watcher.h"
#include "kernels/reactor/apparatus.h"
#include "support/growing_table.h"

typedef struct kf_search {
  kf_watcher watcher;
  const kf_apparatus *apparatus; /* or NULL */
  const double *first;           /* the state at t = 0 */

  /* t and the value at each of the watcher's points, if `records`. */
  kf_growing_table points;
  bool records;

  double checked_t, checked_T; /* at the last test for burnt gas */
} kf_search;

/* The search starts as zeros, and may then be used again and again. Its owner
 * frees the points. It records them if asked to, or for a half of the peak. */
void kf_start_search(kf_search *s, const kf_criterion *criterion,
                     const kf_apparatus *apparatus, const double *first,
                     bool records);

/* As kf_watch_step. */
bool kf_search_step(kf_search *s, double t, const double *y, int stride);

/* What compression alone has added to the criterion's quantity by the time t.
 */
double kf_added_by_compression(const kf_search *s, double t);

/* The delay, or -1 for none, given the run's last state. */
double kf_found_delay(const kf_search *s, const double *last);

/* A search for a scarce species' event is repeated at one of these. There are
 * few, so that a sweep's states can share them. */
enum { KF_ATOLS = 5 };

static inline double kf_atol_of_pass(int pass) {
  static const double atols[KF_ATOLS] = {1e-12, 1e-16, 1e-20, 1e-24, 1e-28};
  return atols[pass];
}

/* The atol that resolves the signal that a finished run has seen. If that is
 * below the criterion's own, the run must be repeated with it. */
double kf_atol_for_signal(const kf_watcher *w, const double *first,
                          const double *last);

/* As in kf_sweep, for a delay that has been found. */
double kf_uncertainty_of(const kf_search *s, double delay);

/* Adds the derivative of that delay in each recorded point's value. */
void kf_weigh_points(const kf_search *s, double delay, double *weights);

/* d ln(delay) / d ln(end). It is 0 unless the delay is half-way to a plateau
 * that still creeps upwards as the run ends. */
double kf_effect_of_end(const kf_search *s, double delay);
