#include "cli/output/history_plot.h"

#include "cli/output/curves.h"
#include "cli/output/species_plot.h"
#include "cli/output/titles.h"
#include "studies/cases/volume_history.h"
#include "support/text.h"

#include <math.h>

typedef struct window {
  double from, to;
  bool logarithmic;
  const char *title;
} window;

static double time_at(const kf_history *h, int row) {
  return kf_history_row(h, row)[KF_HISTORY_TIME];
}

static double end_of(const kf_history *h) { return time_at(h, h->count - 1); }

static double change_in_composition(const kf_history *h, int row) {
  const double *first = kf_history_row(h, 0) + KF_HISTORY_X;
  const double *X = kf_history_row(h, row) + KF_HISTORY_X;
  double change = 0;
  for (int s = 0; s < h->species.count; s++)
    change += fabs(X[s] - first[s]);
  return change;
}

/* When the composition has made three quarters of its change. Unlike a delay,
 * that is after any cool flame, and exists in a dilute or isothermal gas too.
 */
static double time_of_main_reaction(const kf_history *h) {
  double most = 0;
  for (int i = 0; i < h->count; i++)
    most = fmax(most, change_in_composition(h, i));
  for (int i = 0; most > 1e-9 && i < h->count; i++)
    if (change_in_composition(h, i) >= 0.75 * most)
      return time_at(h, i);
  return end_of(h);
}

/* The ignition lies two thirds of the way from the start, or from the end of
 * compression. A close-up that would not magnify is the whole run. */
static window close_up_of(const kf_history *h, const kf_history_view *view) {
  const double ignition = fmax(time_of_main_reaction(h), view->delay);
  const double wait = fmax(ignition - view->compressed, 0.06 * ignition);
  const window w = {fmax(ignition - 1.25 * wait, 0),
                    fmin(ignition + 0.5 * wait, end_of(h)),
                    .title = "Close-up"};
  return w.to - w.from < 0.4 * end_of(h) ? w : (window){.to = end_of(h)};
}

static window whole_run(const kf_history *h, window close_up) {
  const bool logarithmic = close_up.from == 0 && close_up.to < 0.1 * end_of(h);
  return (window){logarithmic ? 0.01 * close_up.to : 0, end_of(h), logarithmic,
                  "Whole run"};
}

static const double *column_of(kf_arena *arena, const kf_history *h, int column,
                               double factor) {
  double *values = KF_NEW(arena, double, h->count);
  for (int i = 0; i < h->count; i++)
    values[i] = factor * kf_history_row(h, i)[column];
  return values;
}

static bool changes_by(const kf_history *h, int column, double fraction) {
  const double first = kf_history_row(h, 0)[column];
  for (int i = 1; i < h->count; i++)
    if (fabs(kf_history_row(h, i)[column] - first) > fraction * first)
      return true;
  return false;
}

/* Returns how many charts it filled. */
static int fill_row(kf_arena *arena, const kf_history *h,
                    const kf_history_view *view, window w, kf_chart *charts) {
  const kf_time_unit unit = kf_time_unit_for(w.logarithmic ? 1 : w.to);
  const kf_axis time = {.label = kf_formatted(arena, "Time (%s)", unit.name),
                        .logarithmic = w.logarithmic,
                        .rule = fmax(view->delay, 0) * unit.per_second,
                        .from = w.from * unit.per_second,
                        .to = w.to * unit.per_second};
  kf_curve curve = {.x = column_of(arena, h, KF_HISTORY_TIME, unit.per_second),
                    .y = column_of(arena, h, KF_HISTORY_T, 1),
                    .count = h->count};
  const kf_species_table table = {.species = h->species,
                                  .rows = h->count,
                                  .x = curve.x,
                                  .fractions = h->rows + KF_HISTORY_X,
                                  .stride =
                                      (size_t)h->species.count + KF_HISTORY_X,
                                  .chosen = view->species};
  int count = 0;
  if (changes_by(h, KF_HISTORY_T, 1e-9))
    charts[count++] = kf_chart_of_curve(arena, time, "Temperature (K)", curve);
  const kf_pressure_unit P =
      kf_pressure_unit_for(kf_history_row(h, 0)[KF_HISTORY_P]);
  curve.y = column_of(arena, h, KF_HISTORY_P, 1 / P.pascals);
  if (changes_by(h, KF_HISTORY_P, 0.01))
    charts[count++] = kf_chart_of_curve(
        arena, time, kf_formatted(arena, "Pressure (%s)", P.name), curve);
  charts[count] = kf_species_chart(arena, &table, time);
  charts[count].large = count == 0;
  charts->title = w.title;
  return count + 1;
}

void kf_plot_history(kf_arena *arena, const kf_history *h,
                     const kf_history_view *view, FILE *out) {
  kf_chart charts[6];
  const window close_up = close_up_of(h, view);
  const int columns = fill_row(arena, h, view, close_up, charts);
  const char *title =
      view->delay > 0
          ? kf_formatted(arena, "%s; ignition at %s (dashed)", view->title,
                         kf_time_text(arena, view->delay))
          : view->title;
  kf_figure figure = {title, charts, columns, columns};
  if (close_up.title)
    figure.count +=
        fill_row(arena, h, view, whole_run(h, close_up), charts + columns);
  kf_write_figure(out, &figure);
}

typedef struct rerun {
  const kf_case *c;
  double from;
  kf_history history;
} rerun;

static void record(void *data, double t, const double *y) {
  rerun *r = data;
  if (t >= r->from)
    kf_add_to_history(&r->history, r->c->model, t, y);
}

/* Adds a window's samples to the history, or with no samples every step. A
 * solver of its own leaves the run's counters alone. */
static bool add_rerun(kf_arena *arena, const kf_case *c, window w, int samples,
                      kf_history *history, kf_error *error) {
  rerun r = {c, w.from, kf_start_history(arena, c->species)};
  double delay = -1;
  kf_solver *solver = NULL;
  kf_run run = c->run;
  run.end = w.to;
  run.samples = (int)(samples * w.to / (w.to - w.from));
  run.observe = record;
  run.data = &r;
  run.delay = &delay;
  double *y = KF_NEW(arena, double, c->species.count + 1);
  kf_state_at_point(c, 0, y);
  if (!kf_make_solver(arena, NULL, c->root, c->model, c->kind, &solver,
                      error) ||
      kf_solver_integrate(solver, y, &run, error) != KF_OK)
    return false;
  *history = kf_merge_histories(arena, history, &r.history);
  return true;
}

static bool is_resolved(const kf_history *h, window w) {
  for (int i = 1; i < h->count; i++)
    if (fmin(time_at(h, i), w.to) - fmax(time_at(h, i - 1), w.from) >
        (w.to - w.from) / 150)
      return false;
  return true;
}

static double time_of_least_volume(const kf_run *run) {
  const size_t least =
      kf_point_of_least_volume((size_t)run->volume_points, run->volumes);
  return least ? fmax(run->volume_times[least], 0) : 0;
}

/* The steps show what is sudden, and samples fill the long steps between. */
bool kf_plot_run(kf_arena *arena, const kf_case *c, const kf_history *seen,
                 kf_history_view view, FILE *out, kf_error *error) {
  enum { SAMPLES = 300 };
  kf_history h = *seen;
  const window whole = {.to = end_of(&h)};
  view.compressed = time_of_least_volume(&c->run);
  if (c->run.samples && !add_rerun(arena, c, whole, 0, &h, error))
    return false;
  const window windows[] = {whole, close_up_of(&h, &view)};
  for (int i = 0; i < KF_COUNT(windows); i++)
    if (!is_resolved(&h, windows[i]) &&
        !add_rerun(arena, c, windows[i], SAMPLES, &h, error))
      return false;
  kf_plot_history(arena, &h, &view, out);
  return true;
}
