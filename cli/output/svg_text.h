/* Text in SVG, which has no layout of its own. Sizes are in pixels. */
#pragma once

#include <stdio.h>

enum { KF_FONT_SIZE = 13, KF_LINE_HEIGHT = 18 };

/* Text for SVG or HTML, outside any attribute. */
void kf_write_escaped(FILE *out, const char *text);

/* An estimate that errs on the wide side, for what kf_write_label shows. */
int kf_label_width(const char *text);

/* A very long text is cut short. NULL writes nothing. */
void kf_write_label(FILE *out, const char *attributes, double x, double y,
                    const char *text);

/* Wraps a title, and the subtitle after its newline, from the origin downwards.
 * Returns their height. With an `out` of NULL, it only measures. */
int kf_write_title(FILE *out, const char *title, int width);
