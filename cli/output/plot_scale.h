/* An axis's ends and ticks, for plot.c. */
#pragma once

#include "cli/output/chart.h"

/* A place on an axis is a value, or its log10 if the axis is logarithmic. */
typedef struct kf_scale {
  kf_axis axis;
  bool vertical;
  int length;       /* in pixels */
  double low, high; /* places */
} kf_scale;

typedef struct kf_tick {
  double pixel;
  char label[24];    /* empty for a minor tick */
  char exponent[16]; /* follows the label, raised */
} kf_tick;

enum { KF_MOST_TICKS = 128 };

typedef struct kf_ticks {
  kf_tick items[KF_MOST_TICKS];
  int count;
} kf_ticks;

kf_scale kf_scale_of(const kf_chart *chart, bool vertical, int length);

/* From the left of the frame, or down from its top. */
double kf_pixel_of(const kf_scale *scale, double value);

kf_ticks kf_ticks_of(const kf_scale *scale);

/* Round temperatures, on a scale of 1000/T. */
kf_ticks kf_temperature_ticks(const kf_scale *scale);
