#include "cli/output/plot.h"

#include <math.h>
#include <string.h>

/* In pixels. */
enum {
  LEFT = 72,
  TOP = 14,
  BOTTOM = 50,
  GAP = 24,
  KEY = 40, /* from the frame to a name in the legend */
  LETTER = 7,
  LINE = 18
};

/* Paul Tol's muted scheme, which the colour-blind can tell apart, and grey. */
static const char *const colours[KF_MOST_CURVES] = {
    "#332288", "#cc6677", "#117733", "#ddcc77", "#88ccee",
    "#882255", "#44aa99", "#999933", "#aa4499", "#777777"};

/* An axis's ends and its ticks' spacing. On a logarithmic axis they are
 * decades. */
typedef struct scale {
  kf_axis axis;
  double low, high, step;
  int length; /* in pixels */
} scale;

/* XML has no control characters, even escaped. */
void kf_write_escaped(FILE *out, const char *text) {
  for (; *text; text++)
    if (*text == '&' || *text == '<' || *text == '>')
      fprintf(out, "&#%d;", *text);
    else
      fputc((unsigned char)*text < ' ' ? '?' : *text, out);
}

static void write_text(FILE *out, const char *attributes, double x, double y,
                       const char *text) {
  fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
  kf_write_escaped(out, text);
  fputs("</text>\n", out);
}

/* Values off a logarithmic axis stay near it, so that a line to one is steep.
 */
static double along(kf_axis axis, double value) {
  return axis.logarithmic ? log10(fmax(value, 1e-3 * axis.floor)) : value;
}

/* 1, 2 or 5 times a power of ten, for about five ticks. */
static double round_step(double span) {
  const double power = pow(10, floor(log10(span / 5)));
  const double wanted = span / 5 / power;
  return power * (wanted < 1.5 ? 1 : wanted < 3.5 ? 2 : wanted < 7.5 ? 5 : 10);
}

static bool has_bars(const kf_chart *chart) {
  return chart->count > 0 && chart->curves->mark == KF_BAR;
}

static int length_of(const kf_chart *chart, bool vertical) {
  if (has_bars(chart))
    return vertical ? chart->count * LINE : 420;
  return vertical ? (chart->large ? 420 : 280) : (chart->large ? 700 : 360);
}

static scale scale_of(const kf_chart *chart, bool vertical) {
  scale s = {vertical ? chart->y : chart->x, HUGE_VAL, -HUGE_VAL, 0,
             length_of(chart, vertical)};
  if (s.axis.rule != 0 || has_bars(chart))
    s.low = s.high = along(s.axis, s.axis.rule);
  for (const kf_curve *c = chart->curves; c < chart->curves + chart->count; c++)
    for (int i = 0; i < c->count; i++) {
      const double value = vertical ? c->y[i] : c->x[i];
      if (isnan(value))
        continue;
      const double place =
          along(s.axis, s.axis.logarithmic ? fmax(value, s.axis.floor) : value);
      s.low = fmin(s.low, place);
      s.high = fmax(s.high, place);
    }
  if (!(s.high - s.low > 1e-5 * fabs(s.high))) {
    const double middle = isfinite(s.high) ? s.high : 0;
    const double margin = middle == 0 ? 1 : 1e-3 * fabs(middle);
    s.low = middle - margin;
    s.high = middle + margin;
  }
  s.step = s.axis.logarithmic ? ceil((s.high - s.low) / 10)
                              : round_step(s.high - s.low);
  s.low = s.step * floor(s.low / s.step + 1e-9);
  s.high = s.step * ceil(s.high / s.step - 1e-9);
  return s;
}

/* From the left of the frame, or down from its top. */
static double pixel_of(scale s, bool vertical, double place) {
  return s.length * (vertical ? s.high - place : place - s.low) /
         (s.high - s.low);
}

static void write_line_across(FILE *out, double pixel, bool vertical,
                              int length, const char *colour) {
  fprintf(out,
          vertical ? "<path d=\"M0 %.1fh%d\" stroke=\"%s\"/>\n"
                   : "<path d=\"M%.1f 0v%d\" stroke=\"%s\"/>\n",
          pixel, length, colour);
}

/* `across` is the other axis's length. */
static void write_ticks(FILE *out, scale s, bool vertical, int across) {
  for (int i = 0; i <= lround((s.high - s.low) / s.step); i++) {
    const double place = s.step * (round(s.low / s.step) + i) + 0.0;
    const double pixel = pixel_of(s, vertical, place);
    char label[32];
    snprintf(label, sizeof label,
             s.axis.logarithmic && place != 0 ? "1e%g" : "%.8g",
             s.axis.logarithmic && place == 0 ? 1 : place);
    write_line_across(out, pixel, vertical, across, "#e4e4e4");
    if (vertical)
      write_text(out, "text-anchor=\"end\"", -6, pixel + 4, label);
    else
      write_text(out, "text-anchor=\"middle\"", pixel, across + LINE, label);
  }
  if (s.axis.rule != 0)
    write_line_across(out, pixel_of(s, vertical, along(s.axis, s.axis.rule)),
                      vertical, across, "#222");
}

static void write_stroke(FILE *out, int curve) {
  static const char *const dashes[] = {"none", "7 3", "2 2"};
  fprintf(out, " stroke=\"%s\" stroke-dasharray=\"%s\"",
          colours[curve % KF_MOST_CURVES], dashes[curve / KF_MOST_CURVES % 3]);
}

static void write_line(FILE *out, kf_curve curve, int index, scale x, scale y) {
  for (int i = 0; i < curve.count; i++) {
    if (isnan(curve.y[i]))
      continue;
    fputs("<polyline", out);
    write_stroke(out, index);
    fputs(" points=\"", out);
    for (; i < curve.count && !isnan(curve.y[i]); i++)
      fprintf(out, "%.1f,%.1f ", pixel_of(x, false, along(x.axis, curve.x[i])),
              pixel_of(y, true, along(y.axis, curve.y[i])));
    fputs("\"/>\n", out);
  }
}

static void write_point(FILE *out, kf_mark mark, int index, double x,
                        double y) {
  fprintf(out,
          mark == KF_POINTS
              ? "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"white\" "
                "stroke=\"%s\"/>\n"
              : "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.6\" fill=\"%s\"/>\n",
          x, y, colours[index % KF_MOST_CURVES]);
}

static void write_curve(FILE *out, kf_curve curve, int index, scale x,
                        scale y) {
  fputs("<g><title>", out);
  kf_write_escaped(out, curve.name ? curve.name : y.axis.label);
  fputs("</title>\n", out);
  if (curve.mark != KF_POINTS)
    write_line(out, curve, index, x, y);
  for (int i = 0; curve.mark != KF_LINE && i < curve.count; i++)
    if (!isnan(curve.y[i]))
      write_point(out, curve.mark, index,
                  pixel_of(x, false, along(x.axis, curve.x[i])),
                  pixel_of(y, true, along(y.axis, curve.y[i])));
  fputs("</g>\n", out);
}

static void write_bars(FILE *out, const kf_chart *chart, scale x) {
  const double zero = pixel_of(x, false, 0);
  for (int c = 0; c < chart->count; c++) {
    const double tip = pixel_of(x, false, *chart->curves[c].x);
    fprintf(out,
            "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" "
            "fill=\"%s\"/>\n",
            fmin(zero, tip), c * LINE + 3, fabs(tip - zero), LINE - 6,
            colours[tip < zero]);
  }
  write_line_across(out, zero, false, chart->count * LINE, "#222");
}

/* An inner <svg> clips them to the frame. The first is drawn on top. */
static void write_curves(FILE *out, const kf_chart *chart, scale x, scale y) {
  fprintf(out,
          "<svg width=\"%d\" height=\"%d\" fill=\"none\" stroke-width=\"1.8\" "
          "stroke-linejoin=\"round\">\n",
          x.length, y.length);
  for (int c = chart->count - 1; c >= 0; c--)
    write_curve(out, chart->curves[c], c, x, y);
  fputs("</svg>\n", out);
}

static void write_key(FILE *out, kf_mark mark, int index, int left) {
  const int middle = 8 + index * LINE;
  if (mark == KF_POINTS) {
    write_point(out, mark, index, left + 22, middle);
  } else if (mark != KF_BAR) {
    fprintf(out, "<path d=\"M%d %dh24\" stroke-width=\"3\"", left + 10, middle);
    write_stroke(out, index);
    fputs("/>\n", out);
  }
}

static void write_legend(FILE *out, const kf_chart *chart, int left) {
  for (int c = 0; c < chart->count; c++) {
    if (!chart->curves[c].name)
      continue;
    write_key(out, chart->curves[c].mark, c, left);
    write_text(out, "", left + (has_bars(chart) ? LETTER : KEY), 12 + c * LINE,
               chart->curves[c].name);
  }
}

static int width_of(const kf_chart *chart) {
  int legend = 0;
  for (const kf_curve *c = chart->curves; c < chart->curves + chart->count;
       c++) {
    const int needed = c->name ? KEY + LETTER * (int)strnlen(c->name, 60) : 0;
    legend = needed > legend ? needed : legend;
  }
  return LEFT + length_of(chart, false) + GAP + legend;
}

static void write_chart(FILE *out, const kf_chart *chart) {
  const scale x = scale_of(chart, false);
  const int height = length_of(chart, true);
  write_ticks(out, x, false, height);
  if (has_bars(chart)) {
    write_bars(out, chart, x);
  } else {
    const scale y = scale_of(chart, true);
    write_ticks(out, y, true, x.length);
    write_curves(out, chart, x, y);
  }
  fprintf(out,
          "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#444\"/>\n",
          x.length, height);
  write_text(out, "text-anchor=\"middle\"", 0.5 * x.length,
             height + BOTTOM - 10, chart->x.label);
  write_text(out, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
             -0.5 * height, LINE - LEFT, chart->y.label);
  write_legend(out, chart, x.length);
}

void kf_write_svg(FILE *out, const kf_chart *charts, int count) {
  const int frame = length_of(charts, true) + BOTTOM;
  const int height =
      TOP + (charts->count * LINE > frame ? charts->count * LINE : frame);
  int width = 0;
  for (int i = 0; i < count; i++)
    width += width_of(&charts[i]);
  fprintf(out,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" "
          "height=\"%d\" viewBox=\"0 0 %d %d\" "
          "font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%%\" "
          "height=\"100%%\" fill=\"white\"/>\n",
          width, height, width, height);
  for (int i = 0, left = LEFT; i < count; left += width_of(&charts[i++])) {
    fprintf(out, "<g transform=\"translate(%d %d)\">\n", left, TOP);
    write_chart(out, &charts[i]);
    fputs("</g>\n", out);
  }
  fputs("</svg>\n", out);
}
