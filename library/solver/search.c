#include "library/solver/search.h"

#include "kernels/cell/ignition_delay.h"
#include "kernels/integrators/defaults.h"

static void record_point(kf_search *s) {
  const kf_points *recent = &s->watcher.window.recent;
  double *row = s->records ? kf_add_row(&s->points) : NULL;
  if (!row)
    return;
  row[0] = recent->t[recent->count - 1];
  row[1] = recent->value[recent->count - 1];
}

void kf_start_search(kf_search *s, const kf_criterion *criterion,
                     const kf_apparatus *apparatus, const double *first,
                     bool records) {
  kf_start_watching(&s->watcher, criterion, first, 1);
  s->apparatus = apparatus;
  s->first = first;
  s->records = records || criterion->reading == KF_HALF_WAY;
  s->checked_t = 0;
  s->checked_T = first[0];
  kf_empty_table(&s->points, 2);
  record_point(s);
}

static double added_to_quantity(const kf_search *s, kf_compression by) {
  const int quantity = s->watcher.criterion->quantity;
  return quantity > KF_WATCH_T
             ? 0
             : s->watcher.start * ((quantity == KF_WATCH_T ? by.T : by.P) - 1);
}

double kf_added_by_compression(const kf_search *s, double t) {
  return added_to_quantity(s, kf_compression_at(s->apparatus, t));
}

/* Whether the gas is hot, has lost half of a reactant, and over the last tenth
 * of the run has added almost nothing to the heat that it had released. T is
 * with the compression undone. */
static bool has_burnt_out(kf_search *s, double t, double T, const double *y,
                          int stride) {
  const kf_watcher *w = &s->watcher;
  if (t < 1.1 * s->checked_t)
    return false;
  const bool steady = T - s->checked_T < 0.005 * (T - s->first[0]);
  const bool passed = s->checked_t > w->window.best.t[0];
  s->checked_t = t;
  s->checked_T = T;
  return steady && passed && T > s->first[0] &&
         kf_no_stage_can_follow(&w->stages) &&
         kf_has_consumed(s->first, y, stride, w->criterion->size, 0.5);
}

/* Burnt gas still drifts to its equilibrium, and may take a quantity past an
 * earlier peak. So that must have fallen well below its best, and be falling.
 */
static bool has_died_away(const kf_watcher *w) {
  const kf_points *p = &w->window.recent;
  const double share = 0.1;
  if (w->criterion->event == KF_STEEPEST)
    return w->last_score < share * w->best_score;
  return w->last_score - w->start < share * (w->best_score - w->start) &&
         w->last_score <= p->value[p->count - 2];
}

bool kf_search_step(kf_search *s, double t, const double *y, int stride) {
  kf_watcher *w = &s->watcher;
  const long long kept = w->kept;
  const kf_compression by = kf_compression_at(s->apparatus, t);
  w->by_compression = added_to_quantity(s, by);
  w->stages.by_compression = s->first[0] * (by.T - 1);
  const bool has_risen = kf_watch_step(w, t, y, stride);
  if (w->kept > kept)
    record_point(s);
  if (w->criterion->event == KF_RISE || !w->criterion->until_burnt)
    return has_risen;
  return has_burnt_out(s, t, y[0] / by.T, y, stride) &&
         !kf_awaits_points(&w->window) && kf_has_maximum(w) && has_died_away(w);
}

static double value_at(const kf_points *p, double t) {
  return p->value[0] + kf_fitted(p, 0, t);
}

static size_t first_of_window(const kf_watcher *w) {
  return (size_t)(w->window_end - w->window.best.count);
}

/* The points round the last crossing of half of the peak, before that peak. */
typedef struct half_way {
  kf_points points;
  size_t first; /* the index of the first of them */
  double time;
} half_way;

/* A quantity that only climbs to a plateau has its best point as its top. */
static double time_of_top(const kf_watcher *w) {
  return kf_has_maximum(w) ? kf_locate_maximum(&w->window, w->criterion->event)
                           : w->window.best.t[kf_best_in(&w->window)];
}

static half_way find_half_way(const kf_search *s) {
  const kf_watcher *w = &s->watcher;
  const double level =
      (w->start + value_at(&w->window.best, time_of_top(w))) / 2;
  size_t below = first_of_window(w) + (size_t)kf_best_in(&w->window) - 1;
  while (below && kf_table_row(&s->points, below)[1] >= level)
    below--;
  half_way h = {.first = below < KF_WINDOW / 2 ? 0 : below + 1 - KF_WINDOW / 2};
  for (size_t i = h.first; i < h.first + KF_WINDOW && i < s->points.rows; i++)
    kf_append_point(&h.points, kf_table_row(&s->points, i)[0],
                    kf_table_row(&s->points, i)[1]);
  h.time = kf_bisect(&h.points, KF_RISE, level, h.points.t[below - h.first],
                     h.points.t[below - h.first + 1]);
  return h;
}

/* Whether the quantity has come within a tenth of its whole rise, half-way from
 * its crossing to the end of the run. */
static bool has_levelled_off(const kf_search *s, double crossing) {
  const kf_watcher *w = &s->watcher;
  size_t i = s->points.rows - 1;
  while (i && kf_table_row(&s->points, i)[0] > (crossing + w->reached) / 2)
    i--;
  return w->best_score - kf_table_row(&s->points, i)[1] <
         0.1 * (w->best_score - w->start);
}

static double half_way_delay(const kf_search *s, const double *last) {
  const kf_watcher *w = &s->watcher;
  if (s->points.lacks_memory ||
      !kf_has_reacted(s->first, last, w->criterion->size) ||
      !(w->best_score - w->start > kf_noise_in(w->criterion, w->best_score)))
    return -1;
  const double crossing = find_half_way(s).time;
  return kf_has_maximum(w) || has_levelled_off(s, crossing) ? crossing : -1;
}

double kf_found_delay(const kf_search *s, const double *last) {
  const kf_watcher *w = &s->watcher;
  if (w->criterion->reading == KF_HALF_WAY)
    return half_way_delay(s, last);
  const double event = kf_time_of_event(w, s->first, last);
  if (event < 0 || w->criterion->reading == KF_AT_EVENT)
    return event;
  const kf_points *p = &w->window.best;
  const double height = value_at(p, event) + w->by_jumps_at_best - w->start;
  const double foot = event - height / kf_fitted(p, 1, event);
  return foot > 0 ? foot : -1;
}

/* A steepest rise may come while the quantity is far below its largest. */
static double size_of_signal(const kf_watcher *w) {
  const kf_points *p = &w->window.best;
  return p->count && kf_has_maximum(w) ? p->value[kf_best_in(&w->window)]
                                       : w->lowest + w->climb;
}

double kf_atol_for_signal(const kf_watcher *w, const double *first,
                          const double *last) {
  const kf_criterion *c = w->criterion;
  const double size = size_of_signal(w);
  /* Scarce species follow plentiful ones, so err by far less than atol. */
  const double needed = 3 * fmax(c->rtol, KF_DEFAULT_RTOL) * size;
  if (!c->lowers_atol || size == 0 || !kf_has_reacted(first, last, c->size))
    return c->atol;
  double atol = c->atol;
  for (int i = 0; i < KF_ATOLS && atol > needed; i++)
    atol = fmin(atol, kf_atol_of_pass(i));
  return atol;
}

/* Adds a factor times the derivative, in each point's value, of one of the
 * fit's derivatives at t. */
static void add_weights(const kf_points *p, int order, double t, double factor,
                        double *weights) {
  for (int k = 0; k < p->count; k++)
    weights[k] += factor * kf_lagrange_basis(p, k, order, t);
}

/* The part of the delay's derivative that is due to the points round the best.
 * A shift of the peak or of the steepest point changes neither the peak's
 * height nor the tangent, to first order. */
static void weigh_window(const kf_search *s, double delay, double *weights) {
  const kf_watcher *w = &s->watcher;
  const kf_points *p = &w->window.best;
  const kf_event event = w->criterion->event;
  if (w->criterion->reading == KF_AT_EVENT) {
    add_weights(p, (int)event, delay, -1 / kf_fitted(p, (int)event + 1, delay),
                weights);
    return;
  }
  const double t = time_of_top(w);
  if (w->criterion->reading == KF_BY_TANGENT) {
    const double slope = kf_fitted(p, 1, t);
    add_weights(p, 0, t, -1 / slope, weights);
    add_weights(p, 1, t, (t - delay) / slope, weights);
    return;
  }
  const half_way h = find_half_way(s);
  add_weights(p, 0, t, 0.5 / kf_fitted(&h.points, 1, delay), weights);
}

/* The rest of it, for a half of the peak. The weights are those of h's points.
 */
static void weigh_crossing(const half_way *h, double *weights) {
  add_weights(&h->points, 0, h->time, -1 / kf_fitted(&h->points, 1, h->time),
              weights);
}

void kf_weigh_points(const kf_search *s, double delay, double *weights) {
  weigh_window(s, delay, weights + first_of_window(&s->watcher));
  if (s->watcher.criterion->reading != KF_HALF_WAY)
    return;
  const half_way h = find_half_way(s);
  weigh_crossing(&h, weights + h.first);
}

double kf_effect_of_end(const kf_search *s, double delay) {
  const kf_watcher *w = &s->watcher;
  if (w->criterion->reading != KF_HALF_WAY || w->window.after_best)
    return 0;
  const half_way h = find_half_way(s);
  const double top = time_of_top(w);
  return 0.5 * top * kf_fitted(&w->window.best, 1, top) /
         (delay * kf_fitted(&h.points, 1, delay));
}

/* How far the delay would move if the fit left out one point. */
static double shift_without(const kf_points *p, const double *weights,
                            int left_out) {
  kf_points others = {0};
  for (int k = 0; k < p->count; k++)
    if (k != left_out)
      kf_append_point(&others, p->t[k], p->value[k]);
  return fabs(weights[left_out] *
              (value_at(&others, p->t[left_out]) - p->value[left_out]));
}

/* The fit's own error, and that which it takes from the values. Their errors
 * change little from step to step, so only a share of the tolerance counts. */
static double error_of_fit(const kf_criterion *c, const kf_points *p,
                           const double *weights) {
  const double share_of_tolerance = 0.05;
  double scatter = 0;
  for (int k = 0; k < p->count; k++)
    scatter =
        hypot(scatter, weights[k] * (c->atol + c->rtol * fabs(p->value[k])));
  return share_of_tolerance * scatter +
         fmax(shift_without(p, weights, 0),
              shift_without(p, weights, p->count - 1));
}

double kf_uncertainty_of(const kf_search *s, double delay) {
  const kf_criterion *c = s->watcher.criterion;
  double of_window[KF_WINDOW] = {0};
  double of_crossing[KF_WINDOW] = {0};
  weigh_window(s, delay, of_window);
  const double error = error_of_fit(c, &s->watcher.window.best, of_window);
  if (c->reading != KF_HALF_WAY)
    return error / delay;
  const half_way h = find_half_way(s);
  weigh_crossing(&h, of_crossing);
  return (error + error_of_fit(c, &h.points, of_crossing)) / delay;
}
