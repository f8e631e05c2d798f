#include "cli/output/plot_marks.h"

#include "cli/output/svg_text.h"

#include <math.h>

/* Paul Tol's muted scheme, which the colour-blind can tell apart, and grey. */
const char *kf_colour_text(int colour) {
  static const char *const colours[KF_MOST_CURVES] = {
      "#332288", "#cc6677", "#117733", "#88ccee", "#882255",
      "#999933", "#44aa99", "#aa4499", "#ddcc77", "#777777"};
  return colour > 0 ? colours[(colour - 1) % KF_MOST_CURVES] : "#000";
}

static kf_curve coloured(const kf_chart *chart, int index) {
  kf_curve curve = chart->curves[index];
  curve.colour = curve.colour ? curve.colour : index + 1;
  return curve;
}

static void write_dashes(FILE *out, int colour) {
  static const char *const dashes[] = {"7 3", "2 2", "8 3 2 3"};
  if (colour > KF_MOST_CURVES)
    fprintf(out, " stroke-dasharray=\"%s\"",
            dashes[((colour - 1) / KF_MOST_CURVES - 1) % 3]);
}

static void write_dot(FILE *out, int colour, double x, double y) {
  fprintf(out,
          "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.8\" stroke=\"none\" "
          "fill=\"%s\"/>\n",
          x, y, kf_colour_text(colour));
}

/* The shapes tell sets of data apart in a print without colour. */
static void write_marker(FILE *out, int colour, double x, double y) {
  static const char *const shapes[] = {
      NULL, "m-3.6 -3.6h7.2v7.2h-7.2z", "m0 -5l4.6 8h-9.2z",
      "m0 -5l5 5l-5 5l-5 -5z", "m0 5l4.6 -8h-9.2z"};
  const unsigned index = colour > 0 ? (unsigned)colour - 1 : 0;
  const char *shape = shapes[(index + index / KF_MOST_CURVES) % 5];
  if (shape)
    fprintf(out, "<path d=\"M%.1f %.1f%s\"", x, y, shape);
  else
    fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\"", x, y);
  fputs(" fill=\"white\" stroke-width=\"1.4\"/>\n", out);
}

static bool has_point(const kf_curve *c, int i) {
  return i >= 0 && i < c->count && !isnan(c->x[i]) && !isnan(c->y[i]);
}

static void write_line(FILE *out, const kf_curve *c, const kf_scale *x,
                       const kf_scale *y) {
  for (int i = 0; i < c->count; i++) {
    if (!has_point(c, i) || !has_point(c, i + 1))
      continue;
    fputs("<polyline", out);
    write_dashes(out, c->colour);
    fputs(" points=\"", out);
    for (; has_point(c, i); i++)
      fprintf(out, "%.1f,%.1f ", kf_pixel_of(x, c->x[i]),
              kf_pixel_of(y, c->y[i]));
    fputs("\"/>\n", out);
  }
}

/* `across` is the point's pixel on the other axis. */
static void write_error_bar(FILE *out, kf_error_bars bars, int i,
                            const kf_scale *s, double across) {
  if (!bars.low || !bars.high || !(bars.low[i] != bars.high[i]) ||
      isnan(bars.low[i] + bars.high[i]))
    return;
  const double low = kf_pixel_of(s, bars.low[i]);
  const double length = kf_pixel_of(s, bars.high[i]) - low;
  if (s->vertical)
    fprintf(out, "<path d=\"M%.1f %.1fm-3 0h6m-3 0v%.1fm-3 0h6\"", across, low,
            length);
  else
    fprintf(out, "<path d=\"M%.1f %.1fm0 -3v6m0 -3h%.1fm0 -3v6\"", low, across,
            length);
  fputs(" stroke-width=\"1\"/>\n", out);
}

static void write_point(FILE *out, const kf_curve *c, int i, const kf_scale *x,
                        const kf_scale *y) {
  const double left = kf_pixel_of(x, c->x[i]);
  const double top = kf_pixel_of(y, c->y[i]);
  write_error_bar(out, c->x_error, i, x, top);
  write_error_bar(out, c->y_error, i, y, left);
  if (c->mark == KF_POINTS)
    write_marker(out, c->colour, left, top);
  else if (c->mark == KF_MARKED_LINE ||
           !(has_point(c, i - 1) || has_point(c, i + 1)))
    write_dot(out, c->colour, left, top);
}

/* A browser shows the <title> when the pointer is on the curve. */
static void write_curve(FILE *out, const kf_curve *c, const kf_scale *x,
                        const kf_scale *y) {
  const char *name = c->name ? c->name : y->axis.label;
  fprintf(out, "<g stroke=\"%s\"><title>", kf_colour_text(c->colour));
  kf_write_escaped(out, name ? name : "");
  fputs("</title>\n", out);
  if (c->mark != KF_POINTS)
    write_line(out, c, x, y);
  for (int i = 0; i < c->count; i++)
    if (has_point(c, i))
      write_point(out, c, i, x, y);
  fputs("</g>\n", out);
}

/* An inner <svg> clips them, since a <clipPath> would need an id. */
void kf_write_curves(FILE *out, const kf_chart *chart, const kf_scale *x,
                     const kf_scale *y) {
  fprintf(out,
          "<svg width=\"%d\" height=\"%d\" fill=\"none\" stroke-width=\"1.8\" "
          "stroke-linejoin=\"round\">\n",
          x->length, y->length);
  for (int i = chart->count - 1; i >= 0; i--) {
    const kf_curve curve = coloured(chart, i);
    write_curve(out, &curve, x, y);
  }
  fputs("</svg>\n", out);
}

static void write_sample(FILE *out, const kf_curve *c, int x, int y) {
  if (c->mark == KF_POINTS) {
    write_marker(out, c->colour, x, y);
    return;
  }
  fprintf(out, "<path d=\"M%d %dh24\" stroke-width=\"2.4\"", x - 12, y);
  write_dashes(out, c->colour);
  fputs("/>\n", out);
}

/* The key also shows the nameless curves that share the colour. */
void kf_write_key(FILE *out, const kf_chart *chart, int curve, int x, int y) {
  const int colour = coloured(chart, curve).colour;
  fprintf(out, "<g stroke=\"%s\">\n", kf_colour_text(colour));
  for (int markers = 0; markers < 2; markers++)
    for (int i = 0; i < chart->count; i++) {
      const kf_curve c = coloured(chart, i);
      if ((i == curve || (!c.name && c.colour == colour)) &&
          (c.mark == KF_POINTS) == markers)
        write_sample(out, &c, x, y);
    }
  fputs("</g>\n", out);
}
