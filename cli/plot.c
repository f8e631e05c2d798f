#include "cli/plot.h"

#include <math.h>

/* In pixels. */
enum {
  LEFT = 72,
  TOP = 14,
  WIDTH = 360,
  HEIGHT = 280,
  BOTTOM = 50,
  GAP = 24,
  LEGEND = 110,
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
} scale;

/* XML has no control characters, even escaped. */
static void write_escaped(FILE *out, const char *text) {
  for (; *text; text++)
    if (*text == '&' || *text == '<' || *text == '>')
      fprintf(out, "&#%d;", *text);
    else
      fputc((unsigned char)*text < ' ' ? '?' : *text, out);
}

static void write_text(FILE *out, const char *attributes, double x, double y,
                       const char *text) {
  fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
  write_escaped(out, text);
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

static scale scale_of(const kf_chart *chart, bool vertical) {
  scale s = {vertical ? chart->y : chart->x, HUGE_VAL, -HUGE_VAL, 0};
  for (const kf_curve *c = chart->curves; c < chart->curves + chart->count; c++)
    for (int i = 0; i < c->count; i++) {
      const double value = vertical ? c->y[i] : c->x[i];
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
  s.step = fmax(round_step(s.high - s.low), s.axis.logarithmic ? 1 : 0);
  s.low = s.step * floor(s.low / s.step + 1e-9);
  s.high = s.step * ceil(s.high / s.step - 1e-9);
  return s;
}

static double share_of(scale s, double place) {
  return (place - s.low) / (s.high - s.low);
}

static void write_ticks(FILE *out, scale s, bool vertical) {
  for (int i = 0; i <= lround((s.high - s.low) / s.step); i++) {
    const double place = s.step * (round(s.low / s.step) + i) + 0.0;
    const double share = share_of(s, place);
    char label[32];
    snprintf(label, sizeof label,
             s.axis.logarithmic && place != 0 ? "1e%g" : "%.8g",
             s.axis.logarithmic && place == 0 ? 1 : place);
    if (vertical) {
      fprintf(out, "<path d=\"M0 %.1fh%d\" stroke=\"#e4e4e4\"/>\n",
              HEIGHT * (1 - share), WIDTH);
      write_text(out, "text-anchor=\"end\"", -6, HEIGHT * (1 - share) + 4,
                 label);
    } else {
      fprintf(out, "<path d=\"M%.1f 0v%d\" stroke=\"#e4e4e4\"/>\n",
              WIDTH * share, HEIGHT);
      write_text(out, "text-anchor=\"middle\"", WIDTH * share, HEIGHT + LINE,
                 label);
    }
  }
}

/* An inner <svg> clips them to the frame. */
static void write_curves(FILE *out, const kf_chart *chart, scale x, scale y) {
  fprintf(out,
          "<svg width=\"%d\" height=\"%d\" fill=\"none\" stroke-width=\"1.8\" "
          "stroke-linejoin=\"round\">\n",
          WIDTH, HEIGHT);
  for (int c = 0; c < chart->count; c++) {
    const kf_curve curve = chart->curves[c];
    fprintf(out, "<polyline stroke=\"%s\" points=\"",
            colours[c % KF_MOST_CURVES]);
    for (int i = 0; i < curve.count; i++)
      fprintf(out, "%.1f,%.1f ", WIDTH * share_of(x, along(x.axis, curve.x[i])),
              HEIGHT * (1 - share_of(y, along(y.axis, curve.y[i]))));
    fputs("\"/>\n", out);
  }
  fputs("</svg>\n", out);
}

static void write_legend(FILE *out, const kf_chart *chart) {
  for (int c = 0; c < chart->count; c++) {
    if (!chart->curves[c].name)
      continue;
    fprintf(out, "<path d=\"M%d %dh18\" stroke=\"%s\" stroke-width=\"3\"/>\n",
            WIDTH + 10, 8 + c * LINE, colours[c % KF_MOST_CURVES]);
    write_text(out, "", WIDTH + 34, 12 + c * LINE, chart->curves[c].name);
  }
}

static int width_of(const kf_chart *chart) {
  return LEFT + WIDTH + GAP +
         (chart->count && chart->curves[0].name ? LEGEND : 0);
}

static void write_chart(FILE *out, const kf_chart *chart) {
  const scale x = scale_of(chart, false);
  const scale y = scale_of(chart, true);
  write_ticks(out, x, false);
  write_ticks(out, y, true);
  write_curves(out, chart, x, y);
  fprintf(out,
          "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#444\"/>\n",
          WIDTH, HEIGHT);
  write_text(out, "text-anchor=\"middle\"", 0.5 * WIDTH, HEIGHT + BOTTOM - 10,
             chart->x.label);
  write_text(out, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
             -0.5 * HEIGHT, LINE - LEFT, chart->y.label);
  write_legend(out, chart);
}

void kf_write_svg(FILE *out, const kf_chart *charts, int count) {
  const int height = TOP + HEIGHT + BOTTOM;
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
