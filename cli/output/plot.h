/* Charts as SVG. */
#pragma once

#include "cli/output/chart.h"
#include "cli/output/svg_text.h"

/* Charts in rows, under one title. */
typedef struct kf_figure {
  const char *title;
  const kf_chart *charts;
  int count;
  int columns; /* 0 for one row */
} kf_figure;

/* One <svg> element. It has no ids and no style sheet, so any number of them
 * may stand in one HTML page. */
void kf_write_figure(FILE *out, const kf_figure *figure);

/* The same, with the charts side by side and no common title. */
void kf_write_svg(FILE *out, const kf_chart *charts, int count);
