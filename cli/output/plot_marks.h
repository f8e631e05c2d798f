/* Lines, markers and error bars, for plot.c. */
#pragma once

#include "cli/output/plot_scale.h"

#include <stdio.h>

const char *kf_colour_text(int colour);

/* The chart's curves, clipped to its frame. The first is drawn on top. */
void kf_write_curves(FILE *out, const kf_chart *chart, const kf_scale *x,
                     const kf_scale *y);

/* The sample of a curve in the legend, centred on a point. */
void kf_write_key(FILE *out, const kf_chart *chart, int curve, int x, int y);
