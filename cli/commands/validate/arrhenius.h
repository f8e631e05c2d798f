/* Measured and predicted delays against 1000/T. */
#pragma once

#include "cli/commands/validate/validation.h"
#include "cli/output/plot.h"

/* The chart of the data set whose first shot is this one among all shots. */
kf_chart kf_arrhenius_chart(const kf_validation *v, int first);

/* One figure, with a chart for each data set. */
void kf_plot_data_sets(const kf_validation *v, FILE *out);
