/* A finished reduction, as a page and as a summary. */
#pragma once

#include "studies/reduce/gain.h"

/* It has no timings, so the same input always gives the same page. */
bool kf_write_reduction_page(kf_reduction *r, FILE *out);

void kf_write_reduction_summary(const kf_reduction *r, kf_gain gain,
                                double seconds, FILE *out);
