/* What a chart shows. Write these structs with designated initialisers: zero is
 * the default of every field. */
#pragma once

#include <stdbool.h>

typedef struct kf_axis {
  const char *label;
  bool logarithmic;
  double floor;    /* of a logarithmic axis: smaller values run off it */
  double rule;     /* a value to draw a line at */
  double from, to; /* its ends, if from < to; else it spans the curves */
  bool arrhenius;  /* x is 1000/T, so T is marked along the top */
} kf_axis;

#define KF_ARRHENIUS_AXIS                                                      \
  ((kf_axis){.label = "1000/T (1/K)", .arrhenius = true})

/* Models are lines, and measurements are points. A line's point that has no
 * neighbour is drawn as a dot. A bar has one x and no y, and a chart of bars
 * holds nothing else. */
typedef enum kf_mark { KF_LINE, KF_MARKED_LINE, KF_POINTS, KF_BAR } kf_mark;

/* The two ends of each point's error bar, as values on the axis. NULL draws no
 * bars, and NaN none at that point. */
typedef struct kf_error_bars {
  const double *low, *high;
} kf_error_bars;

enum {
  KF_BLACK = -1,
  KF_MOST_CURVES = 10 /* with colours of their own; later ones are dashed */
};

typedef struct kf_curve {
  const char *name;    /* NULL to leave it out of the legend */
  const double *x, *y; /* a y of NaN leaves a gap */
  int count;
  kf_mark mark;

  /* From 1, or KF_BLACK. Curves with one number share their colour, dashes and
   * shape of marker. 0 stands for the curve's place in the chart. */
  int colour;
  kf_error_bars x_error, y_error;
} kf_curve;

typedef struct kf_chart {
  /* It is wrapped to fit. What follows a newline is a subtitle, in grey. */
  const char *title;
  kf_axis x, y;
  const kf_curve *curves;
  int count;
  bool large;
} kf_chart;
