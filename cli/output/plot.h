/* Charts as SVG. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct kf_axis {
  const char *label;
  bool logarithmic;
  double floor; /* of a logarithmic axis: smaller values run off it */
  double rule;  /* a value to draw a line at, or 0 */
} kf_axis;

/* A bar has one x and no y. It lies beside its name in the legend, so a chart
 * of bars holds nothing else. */
typedef enum kf_mark { KF_LINE, KF_MARKED_LINE, KF_POINTS, KF_BAR } kf_mark;

typedef struct kf_curve {
  const char *name;    /* NULL to leave it out of the legend */
  const double *x, *y; /* a y of NaN leaves a gap */
  int count;
  kf_mark mark;
} kf_curve;

enum {
  KF_MOST_CURVES = 10
}; /* with colours of their own; later ones are dashed */

typedef struct kf_chart {
  kf_axis x, y;
  const kf_curve *curves;
  int count;
  bool large;
} kf_chart;

/* Text for SVG or HTML, outside any attribute. */
void kf_write_escaped(FILE *out, const char *text);

/* One <svg> element, with the charts side by side. */
void kf_write_svg(FILE *out, const kf_chart *charts, int count);
