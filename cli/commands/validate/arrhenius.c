#include "cli/commands/validate/arrhenius.h"

#include <math.h>
#include <stdlib.h>

/* A shot, at the state that its delay belongs to: in an RCM, the compressed
 * one. T is 0 if that is neither given nor simulated. */
typedef struct point {
  int index; /* among all shots */
  double T, P;
  const kf_shot *shot;
} point;

typedef KF_LIST(point) point_list;

static point point_at(const kf_validation *v, int index) {
  const kf_shot *shot = v->entrants.items[0].predictions[index].shot;
  point at = {index, shot->compression_end > 0 ? 0 : shot->T, shot->P, shot};
  for (int e = 0; e < v->entrants.count; e++) {
    const kf_prediction *p = &v->entrants.items[e].predictions[index];
    if (p->compressed_T > 0)
      at = (point){index, p->compressed_T, p->compressed_P, shot};
  }
  at.T = shot->compressed_T > 0 ? shot->compressed_T : at.T;
  at.P = shot->compressed_P > 0 ? shot->compressed_P : at.P;
  return at;
}

static int by_temperature(const void *first, const void *second) {
  const point *a = first;
  const point *b = second;
  return a->T != b->T ? (a->T < b->T) - (a->T > b->T) : a->index - b->index;
}

static bool same_mixture(const kf_shot *a, const kf_shot *b) {
  if (a->mixture.count != b->mixture.count)
    return false;
  for (int i = 0; i < a->mixture.count; i++)
    if (!kf_same(a->mixture.items[i].name, b->mixture.items[i].name) ||
        fabs(a->mixture.items[i].amount / b->mixture.items[i].amount - 1) > 0.1)
      return false;
  return true;
}

/* A CSV file's rows differ only in scalars, and in the map X. */
static bool same_values(const kf_node *a, const kf_node *b) {
  bool same = !a || kf_same(a->text, b->text);
  for (int i = 0; a && same && i < a->children.count; i++)
    same = same_values(a->children.items[i].value, b->children.items[i].value);
  return same;
}

static bool same_gas(const kf_shot *a, const kf_shot *b) {
  return same_mixture(a, b) &&
         same_values(kf_get(a->state, "phi"), kf_get(b->state, "phi")) &&
         same_values(kf_get(a->state, "X"), kf_get(b->state, "X"));
}

typedef KF_LIST(point_list) series_list;

/* A line may only join shots of one mixture, at about one pressure. */
static series_list series_of(kf_arena *arena, point_list points) {
  series_list all = {.count = 0};
  for (const point *p = points.items; p < points.items + points.count; p++) {
    int s = 0;
    while (s < all.count && !(same_gas(all.items[s].items->shot, p->shot) &&
                              fabs(log(all.items[s].items->P / p->P)) < 0.4))
      s++;
    if (s == all.count)
      KF_APPEND(arena, all, (point_list){.count = 0});
    KF_APPEND(arena, all.items[s], *p);
  }
  return all;
}

static double *inverse_temperatures(kf_arena *arena, point_list points) {
  double *x = KF_NEW(arena, double, points.count);
  for (int i = 0; i < points.count; i++)
    x[i] = 1000 / points.items[i].T;
  return x;
}

/* NaN draws no bar. One that would reach zero stops at a tenth of the value. */
static double bar_end(double value, double change, bool has_bar) {
  return has_bar ? fmax(value + change, value / 10) : (double)NAN;
}

static kf_curve measured_curve(kf_arena *arena, point_list points,
                               bool first_stage) {
  double *y = KF_NEW(arena, double, points.count);
  double *ends[4];
  for (int i = 0; i < KF_COUNT(ends); i++)
    ends[i] = KF_NEW(arena, double, points.count);
  for (int i = 0; i < points.count; i++) {
    const kf_shot *shot = points.items[i].shot;
    const double T = points.items[i].T;
    const double delay = first_stage ? shot->first_stage : shot->delay;
    const bool of_T = !first_stage && shot->T_below + shot->T_above > 0;
    const bool of_delay = !first_stage && shot->below + shot->above > 0;
    y[i] = delay > 0 ? delay : (double)NAN;
    ends[0][i] = 1000 / bar_end(T, shot->T_above, of_T);
    ends[1][i] = 1000 / bar_end(T, -shot->T_below, of_T);
    ends[2][i] = bar_end(delay, -shot->below * delay, of_delay);
    ends[3][i] = bar_end(delay, shot->above * delay, of_delay);
  }
  return (kf_curve){.name = first_stage ? "Measured first stage" : "Measured",
                    .x = inverse_temperatures(arena, points),
                    .y = y,
                    .count = points.count,
                    .mark = KF_POINTS,
                    .colour = first_stage ? KF_MOST_CURVES : KF_BLACK,
                    .x_error = {ends[0], ends[1]},
                    .y_error = {ends[2], ends[3]}};
}

typedef KF_LIST(kf_curve) curve_list;

static kf_curve predicted_curve(const kf_validation *v, int entrant,
                                point_list points, bool first_stage) {
  const kf_entrant *e = &v->entrants.items[entrant];
  double *y = KF_NEW(v->arena, double, points.count);
  for (int i = 0; i < points.count; i++) {
    const kf_prediction *p = &e->predictions[points.items[i].index];
    const double delay = first_stage ? p->first_stage : p->delay;
    y[i] = delay > 0 ? delay : (double)NAN;
  }
  return (kf_curve){.name = kf_formatted(v->arena, "%s%s", e->label,
                                         first_stage ? ", first stage" : ""),
                    .x = inverse_temperatures(v->arena, points),
                    .y = y,
                    .count = points.count,
                    .mark = KF_LINE,
                    .colour = entrant + 1 + first_stage * KF_MOST_CURVES};
}

static void add_by_mechanism(const kf_validation *v, point_list points,
                             series_list series, bool first_stage,
                             curve_list *curves) {
  for (int e = 0; e < v->entrants.count; e++)
    for (int s = 0; s < series.count; s++) {
      kf_curve curve = predicted_curve(v, e, series.items[s], first_stage);
      curve.name = s ? NULL : curve.name;
      KF_APPEND(v->arena, *curves, curve);
    }
  KF_APPEND(v->arena, *curves, measured_curve(v->arena, points, first_stage));
}

/* Its first two species, which are usually the fuel and O2, and its mean P. */
static const char *name_of_series(kf_arena *arena, point_list points) {
  const kf_shot *shot = points.items->shot;
  const kf_node *phi = kf_get(shot->state, "phi");
  kf_text text = {.arena = arena};
  double P = 0;
  for (int i = 0; i < points.count; i++)
    P += points.items[i].P / points.count;
  for (int i = 0; i < shot->mixture.count && i < 2; i++)
    kf_print(&text, "%.3g%% %s, ", 100 * shot->mixture.items[i].amount,
             shot->mixture.items[i].name);
  if (phi)
    kf_print(&text, "phi %s, ", phi->text);
  kf_print(&text, "%.3g bar", P / 1e5);
  return kf_string(&text);
}

/* With one mechanism, colour is free to pair each line with its points. */
static void add_by_series(const kf_validation *v, series_list series,
                          curve_list *curves) {
  for (int s = 0; s < series.count; s++) {
    kf_curve line = predicted_curve(v, 0, series.items[s], false);
    kf_curve marks = measured_curve(v->arena, series.items[s], false);
    line.colour = marks.colour = s + 1;
    line.name = s ? NULL : line.name;
    marks.name = name_of_series(v->arena, series.items[s]);
    KF_APPEND(v->arena, *curves, line);
    KF_APPEND(v->arena, *curves, marks);
  }
}

static void put_mixture(kf_text *text, const kf_shot *shot) {
  for (int i = 0; i < shot->mixture.count; i++)
    if (shot->mixture.items[i].amount >= 1e-6)
      kf_print(text, "%.3g%% %s, ", 100 * shot->mixture.items[i].amount,
               shot->mixture.items[i].name);
  kf_put(text, shot->by_mass ? "by mass, " : "");
}

static const char *title_for(kf_arena *arena, const kf_data_set *set,
                             point_list points) {
  kf_text text = {.arena = arena};
  double low = INFINITY;
  double high = 0;
  bool one_gas = true;
  kf_print(&text, "%s\n", kf_file_name(set->path));
  if (!points.count)
    return kf_formatted(arena, "%sNo compressed state is known",
                        kf_string(&text));
  for (const point *p = points.items; p < points.items + points.count; p++) {
    low = fmin(low, p->P / 1e5);
    high = fmax(high, p->P / 1e5);
    one_gas &= same_gas(points.items->shot, p->shot);
  }
  if (one_gas)
    put_mixture(&text, points.items->shot);
  else
    kf_put(&text, "Several mixtures, ");
  if (high > 1.01 * low)
    kf_print(&text, "%.3g to ", low);
  kf_print(&text, "%.3g bar", high);
  return kf_string(&text);
}

kf_chart kf_arrhenius_chart(const kf_validation *v, int first) {
  const kf_data_set *set = v->entrants.items[0].predictions[first].set;
  point_list points = {.count = 0};
  curve_list curves = {.count = 0};
  bool has_first_stage = false;
  for (int i = 0; i < set->shots.count; i++) {
    const point at = point_at(v, first + i);
    if (!at.shot->fault && at.T > 0)
      KF_APPEND(v->arena, points, at);
    has_first_stage |= at.shot->first_stage > 0;
  }
  if (points.count)
    qsort(points.items, (size_t)points.count, sizeof(point), by_temperature);
  const series_list series = series_of(v->arena, points);
  if (v->entrants.count == 1 && series.count > 1 &&
      series.count <= KF_MOST_CURVES)
    add_by_series(v, series, &curves);
  else
    add_by_mechanism(v, points, series, false, &curves);
  if (has_first_stage)
    add_by_mechanism(v, points, series, true, &curves);
  return (kf_chart){.title = title_for(v->arena, set, points),
                    .x = KF_ARRHENIUS_AXIS,
                    .y = {.label = "Ignition delay (s)", .logarithmic = true},
                    .curves = curves.items,
                    .count = curves.count};
}

void kf_plot_data_sets(const kf_validation *v, FILE *out) {
  kf_chart *charts = KF_NEW(v->arena, kf_chart, v->sets.count);
  for (int i = 0, first = 0; i < v->sets.count; i++) {
    charts[i] = kf_arrhenius_chart(v, first);
    charts[i].large = v->sets.count == 1;
    first += v->sets.items[i].shots.count;
  }
  kf_write_figure(out, &(kf_figure){.charts = charts,
                                    .count = v->sets.count,
                                    .columns = v->sets.count > 3 ? 3 : 0});
}
