/* Line charts as SVG. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct kf_axis {
  const char *label;
  bool logarithmic;
  double floor; /* of a logarithmic axis: smaller values run off it */
} kf_axis;

typedef struct kf_curve {
  const char *name; /* NULL to leave it out of the legend */
  const double *x, *y;
  int count;
} kf_curve;

enum { KF_MOST_CURVES = 10 }; /* that have colours of their own */

typedef struct kf_chart {
  kf_axis x, y;
  const kf_curve *curves;
  int count;
} kf_chart;

/* One <svg> element, with the charts side by side. */
void kf_write_svg(FILE *out, const kf_chart *charts, int count);
