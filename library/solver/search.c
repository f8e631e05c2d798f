#include "library/solver/search.h"

#include "kernels/cell/ignition_delay.h"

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
         !kf_awaits_points(&w->window) && kf_has_maximum(w);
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

static half_way find_half_way(const kf_search *s, double peak_time) {
  const kf_watcher *w = &s->watcher;
  const double level = (w->start + value_at(&w->window.best, peak_time)) / 2;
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

double kf_found_delay(const kf_search *s, const double *last) {
  const kf_watcher *w = &s->watcher;
  const double event = kf_time_of_event(w, s->first, last);
  if (event < 0 || w->criterion->reading == KF_AT_EVENT)
    return event;
  if (w->criterion->reading == KF_HALF_WAY)
    return s->points.lacks_memory ? -1 : find_half_way(s, event).time;
  const kf_points *p = &w->window.best;
  const double foot =
      event - (value_at(p, event) - w->start) / kf_fitted(p, 1, event);
  return foot > 0 ? foot : -1;
}

/* Adds a factor times the derivative, in each point's value, of one of the
 * fit's derivatives at t. */
static void add_weights(const kf_points *p, int order, double t, double factor,
                        double *weights) {
  for (int k = 0; k < p->count; k++)
    weights[k] += factor * kf_lagrange_basis(p, k, order, t);
}

/* A shift of the peak or of the steepest point changes neither the peak's
 * height nor the tangent, to first order. */
void kf_weigh_points(const kf_search *s, double delay, double *weights) {
  const kf_watcher *w = &s->watcher;
  const kf_points *p = &w->window.best;
  const kf_event event = w->criterion->event;
  double *in_window = weights + first_of_window(w);
  if (w->criterion->reading == KF_AT_EVENT) {
    add_weights(p, (int)event, delay, -1 / kf_fitted(p, (int)event + 1, delay),
                in_window);
    return;
  }
  const double t = kf_locate_maximum(&w->window, event);
  if (w->criterion->reading == KF_BY_TANGENT) {
    const double slope = kf_fitted(p, 1, t);
    add_weights(p, 0, t, -1 / slope, in_window);
    add_weights(p, 1, t, (t - delay) / slope, in_window);
    return;
  }
  const half_way h = find_half_way(s, t);
  const double slope = kf_fitted(&h.points, 1, delay);
  add_weights(p, 0, t, 0.5 / slope, in_window);
  add_weights(&h.points, 0, delay, -1 / slope, weights + h.first);
}
