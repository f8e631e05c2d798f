#include "cli/output/plot_scale.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

/* Values off a logarithmic axis stay near it, so that a line to one is steep.
 */
static double place_of(const kf_axis *axis, double value) {
  return axis->logarithmic
             ? log10(fmax(value, fmax(1e-3 * axis->floor, DBL_MIN)))
             : value;
}

double kf_pixel_of(const kf_scale *s, double value) {
  const double place = place_of(&s->axis, value);
  const double share =
      (s->vertical ? s->high - place : place - s->low) / (s->high - s->low);
  return s->length * fmax(-1e3, fmin(share, 1e3));
}

/* 1, 2 or 5 times a power of ten, and close to `wanted`. */
static double round_step(double wanted) {
  const double power = pow(10, floor(log10(wanted)));
  const double digit = wanted / power;
  return power * (digit < 1.5 ? 1 : digit < 3.5 ? 2 : digit < 7.5 ? 5 : 10);
}

static void include(kf_scale *s, double value) {
  const bool logarithmic = s->axis.logarithmic;
  if (!isfinite(value) || (logarithmic && fmax(value, s->axis.floor) <= 0))
    return;
  const double place =
      place_of(&s->axis, logarithmic ? fmax(value, s->axis.floor) : value);
  s->low = fmin(s->low, place);
  s->high = fmax(s->high, place);
}

static bool has_ends(const kf_axis *axis) { return axis->from < axis->to; }

/* y spans only the points that lie within the ends of x. */
static bool is_shown(const kf_chart *chart, const kf_curve *c, int i) {
  return (!c->y || !isnan(c->y[i])) &&
         (!has_ends(&chart->x) ||
          (c->x[i] >= chart->x.from && c->x[i] <= chart->x.to));
}

/* An error of 100% or more reaches zero, and runs off a logarithmic axis. */
static void include_curve(kf_scale *s, const kf_chart *chart,
                          const kf_curve *c) {
  const kf_error_bars bars = s->vertical ? c->y_error : c->x_error;
  for (int i = 0; i < c->count; i++) {
    if (!is_shown(chart, c, i))
      continue;
    include(s, s->vertical ? c->y[i] : c->x[i]);
    if (bars.low && (!s->axis.logarithmic || bars.low[i] > 0))
      include(s, bars.low[i]);
    if (bars.high)
      include(s, bars.high[i]);
  }
}

/* A chart with nothing to draw still shows where it was sought. */
static void include_gaps(kf_scale *s, const kf_chart *chart) {
  for (int c = 0; c < chart->count; c++)
    for (int i = 0; i < chart->curves[c].count; i++)
      include(s, chart->curves[c].x[i]);
}

static void widen_if_empty(kf_scale *s) {
  const double size = s->axis.logarithmic ? 1 : fabs(s->high);
  if (s->high - s->low > fmax(1e-5 * size, 1e-280))
    return;
  const double middle = isfinite(s->high) ? s->high : 0;
  const double margin = s->axis.logarithmic     ? 0.5
                        : fabs(middle) < 1e-270 ? 1
                                                : 0.05 * fabs(middle);
  s->low = middle == 0 && !s->axis.logarithmic ? 0 : middle - margin;
  s->high = middle + margin;
}

/* Keeps curves and markers clear of the frame. The margin does not pass zero,
 * nor a logarithmic axis's floor. */
static void add_margins(kf_scale *s) {
  const double margin = 0.04 * (s->high - s->low);
  const double least = s->axis.logarithmic ? place_of(&s->axis, s->axis.floor)
                       : s->low >= 0       ? 0
                                           : -HUGE_VAL;
  s->low = fmax(s->low - margin, fmin(least, s->low));
  s->high += margin;
}

kf_scale kf_scale_of(const kf_chart *chart, bool vertical, int length) {
  kf_scale s = {vertical ? chart->y : chart->x, vertical, length, HUGE_VAL,
                -HUGE_VAL};
  if (has_ends(&s.axis)) {
    s.low = place_of(&s.axis, s.axis.from);
    s.high = place_of(&s.axis, s.axis.to);
    widen_if_empty(&s);
    return s;
  }
  if (s.axis.rule != 0 || (chart->count && chart->curves->mark == KF_BAR))
    include(&s, s.axis.rule);
  for (int c = 0; c < chart->count; c++)
    include_curve(&s, chart, &chart->curves[c]);
  if (!vertical && s.low > s.high)
    include_gaps(&s, chart);
  widen_if_empty(&s);
  add_margins(&s);
  return s;
}

/* NULL if the value lies off the axis. */
static kf_tick *add_tick(kf_ticks *ticks, const kf_scale *s, double value) {
  const double pixel = kf_pixel_of(s, value);
  if (ticks->count == KF_MOST_TICKS || pixel < -0.01 ||
      pixel > s->length + 0.01)
    return NULL;
  ticks->items[ticks->count] = (kf_tick){.pixel = pixel};
  return &ticks->items[ticks->count++];
}

/* An axis writes all its numbers plainly, or all as powers of ten. */
static void label_tick(kf_tick *tick, double value, bool plain) {
  if (plain || value == 0) {
    snprintf(tick->label, sizeof tick->label, "%.9g", value + 0.0);
    return;
  }
  const double exponent = floor(log10(fabs(value)) + 1e-9);
  const double digits = value / pow(10, exponent);
  if (fabs(digits - 1) < 1e-9)
    snprintf(tick->label, sizeof tick->label, "10");
  else
    snprintf(tick->label, sizeof tick->label, "%.7g\u00d710", digits);
  snprintf(tick->exponent, sizeof tick->exponent, "%s%d",
           exponent < 0 ? "\u2212" : "", (int)fabs(exponent));
}

static void add_even_ticks(kf_ticks *ticks, const kf_scale *s, double low,
                           double high) {
  const double largest = fmax(fabs(low), fabs(high));
  const bool plain = largest >= 2e-3 && largest < 1e6;
  const int wanted = s->length > 500 ? 6 : plain || s->vertical ? 5 : 3;
  const double step = round_step((high - low) / wanted);
  const int parts =
      lround(step / pow(10, floor(log10(step) + 1e-9))) == 2 ? 4 : 5;
  const long long first = llround(floor(low / step)) * parts;
  for (long long i = first; i < first + KF_MOST_TICKS; i++) {
    const double value = step * (double)i / parts;
    kf_tick *tick = add_tick(ticks, s, value);
    if (tick && i % parts == 0)
      label_tick(tick, value, plain);
  }
}

/* A short axis labels 2 and 5 too. A long one labels only some decades, and the
 * other decades are its minor ticks. */
static void add_decades(kf_ticks *ticks, const kf_scale *s) {
  const double span = s->high - s->low;
  const int every = (int)ceil(span / (s->length / (s->vertical ? 24.0 : 44.0)));
  const bool plain = s->low > -3.3 && s->high < 4.3;
  const int last_digit = every == 1 && span < 13 ? 9 : 1;
  for (int decade = (int)floor(s->low); decade <= s->high + 1e-9; decade++)
    for (int digit = 1; digit <= last_digit; digit++) {
      const double value = digit * pow(10, decade);
      const bool major = digit == 1 ? decade % every == 0
                                    : span < 2 && (digit == 2 || digit == 5);
      kf_tick *tick = major || span < 100 ? add_tick(ticks, s, value) : NULL;
      if (tick && major)
        label_tick(tick, value, plain);
    }
}

kf_ticks kf_ticks_of(const kf_scale *s) {
  kf_ticks ticks = {.count = 0};
  if (!s->axis.logarithmic)
    add_even_ticks(&ticks, s, s->low, s->high);
  else if (s->high - s->low < 0.8)
    add_even_ticks(&ticks, s, pow(10, s->low), pow(10, s->high));
  else
    add_decades(&ticks, s);
  return ticks;
}

static bool has_room_at(const kf_ticks *ticks, double pixel) {
  for (int i = 0; i < ticks->count; i++)
    if (fabs(ticks->items[i].pixel - pixel) < 44)
      return false;
  return true;
}

/* Equal steps in T crowd together at the hot end. So the roundest temperatures
 * are placed first, and less round ones go wherever there is room. */
kf_ticks kf_temperature_ticks(const kf_scale *s) {
  kf_ticks ticks = {.count = 0};
  if (!(s->high > 0))
    return ticks;
  const double coldest = 1000 / s->high;
  const double hottest = 1000 / fmax(s->low, 0.02 * s->high);
  double step = pow(10, floor(log10(hottest)));
  for (int level = 0; ticks.count < 4 && level < 16; level++) {
    const double first = ceil(coldest / step);
    for (int i = 0; i < KF_MOST_TICKS && (first + i) * step <= hottest; i++) {
      const double T = (first + i) * step;
      kf_tick *tick = has_room_at(&ticks, kf_pixel_of(s, 1000 / T))
                          ? add_tick(&ticks, s, 1000 / T)
                          : NULL;
      if (tick)
        label_tick(tick, T, true);
    }
    step /= level % 2 ? 5 : 2;
  }
  return ticks;
}
