/* The layout of charts: frames, axes, legends and titles. */
#include "cli/output/plot.h"

#include "cli/output/plot_marks.h"

#include <math.h>

/* In pixels. */
enum {
  LINE = KF_LINE_HEIGHT,
  MARGIN = 10,
  AXIS = 44, /* the depth of a horizontal axis's numbers and label */
  KEY = 42   /* from the legend's edge to a name */
};

/* A chart's frame, and the space that it needs on each side. */
typedef struct layout {
  int width, height;
  int left, right, top, bottom;
  int legend_rows, legend_column;
} layout;

static int larger(int a, int b) { return a > b ? a : b; }

static bool has_bars(const kf_chart *chart) {
  return chart->count > 0 && chart->curves->mark == KF_BAR;
}

static int widest_number(const kf_chart *chart, int height) {
  const kf_scale y = kf_scale_of(chart, true, height);
  const kf_ticks ticks = kf_ticks_of(&y);
  int widest = 0;
  for (const kf_tick *t = ticks.items; t < ticks.items + ticks.count; t++)
    widest = larger(widest, kf_label_width(t->label) +
                                kf_label_width(t->exponent) * 2 / 3);
  return widest;
}

static layout layout_of(const kf_chart *chart) {
  layout l = {.width = chart->large ? 560 : 340,
              .height = chart->large ? 400 : 260,
              .right = 2 * MARGIN,
              .bottom = AXIS + MARGIN};
  int names = 0;
  int widest = 0;
  for (int c = 0; c < chart->count; c++) {
    names += chart->curves[c].name != NULL;
    widest = larger(widest, kf_label_width(chart->curves[c].name));
  }
  if (has_bars(chart)) {
    l.width = 420;
    l.height = chart->count * LINE + MARGIN;
    l.left = widest + 2 * MARGIN;
  } else {
    const int columns =
        (names * LINE + l.height + AXIS - 1) / (l.height + AXIS);
    l.left = widest_number(chart, l.height) + LINE + 2 * MARGIN;
    l.legend_rows = columns ? (names + columns - 1) / columns : 1;
    l.legend_column = KEY + widest;
    l.right = larger(l.right, columns * l.legend_column + MARGIN);
  }
  l.top = kf_write_title(NULL, chart->title, l.width + l.right) +
          (chart->x.arrhenius ? AXIS : 4);
  return l;
}

static void write_number(FILE *out, const kf_tick *tick, const char *anchor,
                         double x, double y) {
  fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s", x, y,
          anchor, tick->label);
  if (*tick->exponent)
    fprintf(out, "<tspan dy=\"-5\" font-size=\"10\">%s</tspan>",
            tick->exponent);
  fputs("</text>\n", out);
}

/* Ticks point inwards from the frame's edge at `edge`, which is 0 for its left
 * or top. */
static void write_ticks(FILE *out, const kf_ticks *ticks, bool vertical,
                        int edge) {
  fputs("<path stroke=\"#222\" d=\"", out);
  for (const kf_tick *t = ticks->items; t < ticks->items + ticks->count; t++) {
    const int length = (*t->label ? 7 : 3) * (edge ? -1 : 1);
    if (vertical)
      fprintf(out, "M%d %.1fh%d", edge, t->pixel, length);
    else
      fprintf(out, "M%.1f %dv%d", t->pixel, edge, length);
  }
  fputs("\"/>\n", out);
}

static void write_rule(FILE *out, const kf_scale *s, double value, int across,
                       const char *dashes) {
  fprintf(out,
          s->vertical ? "<path d=\"M0 %.1fh%d\"" : "<path d=\"M%.1f 0v%d\"",
          kf_pixel_of(s, value), across);
  fprintf(out, " stroke=\"#555\" stroke-dasharray=\"%s\"/>\n", dashes);
}

/* `across` is the other axis's length. */
static void write_axis(FILE *out, const kf_scale *s, int across) {
  const kf_ticks ticks = kf_ticks_of(s);
  for (const kf_tick *t = ticks.items; t < ticks.items + ticks.count; t++)
    if (*t->label && s->vertical)
      write_number(out, t, "end", -6, t->pixel + 4.5);
    else if (*t->label)
      write_number(out, t, "middle", t->pixel, across + LINE);
  write_ticks(out, &ticks, s->vertical, across);
  if (!s->axis.arrhenius)
    write_ticks(out, &ticks, s->vertical, 0);
  const double rule = kf_pixel_of(s, s->axis.rule);
  if (s->axis.rule != 0 && rule >= 0 && rule <= s->length)
    write_rule(out, s, s->axis.rule, across, "4 4");
}

static void write_temperatures(FILE *out, const kf_scale *x) {
  const kf_ticks ticks = kf_temperature_ticks(x);
  for (const kf_tick *t = ticks.items; t < ticks.items + ticks.count; t++)
    write_number(out, t, "middle", t->pixel, -7);
  write_ticks(out, &ticks, false, 0);
  kf_write_label(out, "text-anchor=\"middle\"", 0.5 * x->length, -8 - LINE,
                 "T (K)");
}

/* On a logarithmic axis, bars start at the frame. */
static void write_bars(FILE *out, const kf_chart *chart, const kf_scale *x,
                       int height) {
  const double zero = fmax(kf_pixel_of(x, 0), 0);
  for (int c = 0; c < chart->count; c++) {
    const double value = *chart->curves[c].x;
    const double tip = isnan(value) ? zero : fmax(kf_pixel_of(x, value), 0);
    const int top = MARGIN / 2 + c * LINE;
    fprintf(out,
            "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" "
            "fill=\"%s\"/>\n",
            fmin(zero, tip), top + 3, fabs(tip - zero), LINE - 6,
            kf_colour_text(tip < zero ? 2 : 1));
    kf_write_label(out, "text-anchor=\"end\"", -8, top + 13.5,
                   chart->curves[c].name);
  }
  if (!x->axis.logarithmic)
    write_rule(out, x, 0, height, "none");
}

static void write_legend(FILE *out, const kf_chart *chart, const layout *l) {
  for (int c = 0, entry = 0; c < chart->count; c++) {
    if (!chart->curves[c].name)
      continue;
    const int left = l->width + entry / l->legend_rows * l->legend_column;
    const int middle = 8 + entry++ % l->legend_rows * LINE;
    kf_write_key(out, chart, c, left + KEY / 2 + 2, middle);
    kf_write_label(out, "", left + KEY, middle + 4.5, chart->curves[c].name);
  }
}

/* The origin is the frame's top left corner. */
static void write_chart(FILE *out, const kf_chart *chart) {
  const layout l = layout_of(chart);
  const kf_scale x = kf_scale_of(chart, false, l.width);
  write_axis(out, &x, l.height);
  if (chart->x.arrhenius)
    write_temperatures(out, &x);
  if (has_bars(chart)) {
    write_bars(out, chart, &x, l.height);
  } else {
    const kf_scale y = kf_scale_of(chart, true, l.height);
    write_axis(out, &y, l.width);
    kf_write_curves(out, chart, &x, &y);
    write_legend(out, chart, &l);
    kf_write_label(out, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
                   -0.5 * l.height, LINE + 2 - l.left, chart->y.label);
  }
  kf_write_label(out, "text-anchor=\"middle\"", 0.5 * l.width,
                 l.height + AXIS - 4, chart->x.label);
  fprintf(out,
          "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#222\"/>\n"
          "<g transform=\"translate(0 %d)\">\n",
          l.width, l.height, -l.top);
  kf_write_title(out, chart->title, l.width + l.right);
  fputs("</g>\n", out);
}

/* The space that every `stride`th chart of [first, end) fits in. */
static layout common_layout(const kf_figure *f, int first, int end,
                            int stride) {
  layout all = {0};
  for (int i = first; i < end && i < f->count; i += stride) {
    const layout l = layout_of(&f->charts[i]);
    all.left = larger(all.left, l.left);
    all.top = larger(all.top, l.top);
    all.width = larger(all.width, l.width + l.right);
    all.height = larger(all.height, l.height + l.bottom);
  }
  return all;
}

typedef struct extent {
  int width, height;
} extent;

/* Frames line up in rows and columns. With an `out` of NULL, it only measures.
 */
static extent write_charts(FILE *out, const kf_figure *f, int top) {
  const int columns = f->columns ? f->columns : f->count;
  extent all = {0, top};
  for (int first = 0; first < f->count; first += columns) {
    const layout row = common_layout(f, first, first + columns, 1);
    int left = 0;
    for (int i = first; i < first + columns && i < f->count; i++) {
      const layout column = common_layout(f, i - first, f->count, columns);
      if (out) {
        fprintf(out, "<g transform=\"translate(%d %d)\">\n", left + column.left,
                all.height + row.top);
        write_chart(out, &f->charts[i]);
        fputs("</g>\n", out);
      }
      left += column.left + column.width;
    }
    all = (extent){larger(all.width, left), all.height + row.top + row.height};
  }
  return all;
}

void kf_write_figure(FILE *out, const kf_figure *f) {
  const int indent = common_layout(f, 0, 1, 1).left;
  const int room = write_charts(NULL, f, 0).width - indent;
  const int top = MARGIN + kf_write_title(NULL, f->title, room);
  const extent all = write_charts(NULL, f, top);
  fprintf(out,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" "
          "height=\"%d\" viewBox=\"0 0 %d %d\" "
          "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%d\">\n"
          "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
          "<g transform=\"translate(%d %d)\">\n",
          all.width, all.height, all.width, all.height, KF_FONT_SIZE, indent,
          MARGIN);
  kf_write_title(out, f->title, room);
  fputs("</g>\n", out);
  write_charts(out, f, top);
  fputs("</svg>\n", out);
}

void kf_write_svg(FILE *out, const kf_chart *charts, int count) {
  kf_write_figure(out, &(kf_figure){.charts = charts, .count = count});
}
