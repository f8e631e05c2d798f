/* Finds an ignition from the states at the ends of a solver's steps.
 *
 * It fits a polynomial to the six steps round the event. The source term would
 * give derivatives more directly, but a stiff radical's is a small difference
 * of large rates, and so is far less accurate than the states are. */
#pragma once

#include "library/solver/stages.h"
#include "support/error.h"

#include <kinforge/solver.h>

enum { KF_WINDOW = 6 };

/* Each is the order of the derivative that passes through a value there. */
typedef enum kf_event { KF_RISE, KF_PEAK, KF_STEEPEST } kf_event;

/* Any other quantity is a species' place in y, and means its mole fraction. */
enum { KF_WATCH_P = -1, KF_WATCH_T = 0 };

typedef struct kf_criterion {
  kf_event event;
  int quantity;
  int size; /* of y */
  double rise;
  double rtol, atol; /* of the quantity */
} kf_criterion;

typedef struct kf_points {
  int count;
  double t[KF_WINDOW], value[KF_WINDOW];
} kf_points;

typedef struct kf_watcher {
  const kf_criterion *criterion;
  kf_points recent, window;
  long long kept;       /* points so far, the start included */
  long long window_end; /* that count when the window was last filled */
  int after_best;       /* how many of its points follow the best one */

  /* A point's score is its value, or the derivative of the step that led to it.
   */
  double first_score, best_score, last_score;
  double threshold;
  double lowest, climb; /* the least value so far, and the most gained on it */

  kf_stages stages;
  double reached; /* the last step's time */
} kf_watcher;

void kf_start_watching(kf_watcher *w, const kf_criterion *criterion,
                       const double *y);

/* Values of y lie `stride` apart. Returns true once later steps can change
 * nothing. */
bool kf_watch_step(kf_watcher *w, double t, const double *y, int stride);

/* The delay, or -1 for none, given the run's first and last states. */
double kf_watched_delay(const kf_watcher *w, const double *first,
                        const double *last);

/* Whether some species, other than an additive, has kept less than this share
 * of its mole fraction. */
bool kf_has_consumed(const double *first, const double *last, int size,
                     double share_kept);

/* The derivative of the delay in each of the window's values. */
void kf_weigh_window(const kf_watcher *w, double delay,
                     double weights[KF_WINDOW]);

/* The derivative of the watched quantity in y. */
void kf_watched_gradient(const kf_criterion *criterion, const double *y,
                         double *gradient);
