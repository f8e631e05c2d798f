/* A study's results against one of its case's ranges, with a curve for each
 * combination of the others. */
#pragma once

#include "cli/output/chart.h"
#include "cli/output/titles.h"

/* In the order in which the x axis prefers them. The study's own range, such as
 * a shock's speeds, changes the most slowly from point to point. */
enum { KF_BY_OWN, KF_BY_PHI, KF_BY_T, KF_BY_P_OR_DENSITY, KF_DIMENSIONS };

typedef struct kf_dimension {
  const kf_range *range;
  size_t stride; /* between the points of neighbouring values */
} kf_dimension;

typedef struct kf_range_plot {
  kf_arena *arena;
  const kf_case *c;
  kf_dimension dimensions[KF_DIMENSIONS];
  int along, length; /* the dimension on the x axis */
  size_t curves;
  kf_pressure_unit P; /* in which the case's first pressure is round */
  kf_axis axis;
  double *x;
} kf_range_plot;

/* `own` may be empty. If `are_initial`, the axis says so of T or P. */
kf_range_plot kf_start_range_plot(kf_arena *arena, const kf_case *c,
                                  const kf_range *own, const char *own_label,
                                  bool are_initial);

/* Such as "Pressure (atm)". */
const char *kf_in_unit_of_P(const kf_range_plot *p, const char *quantity);

/* The conditions that tell this point's curve from the others, or NULL. */
const char *kf_name_of_curve(const kf_range_plot *p, size_t point);

/* Each array has a value for each point. `errors` are relative, or NULL. */
kf_chart kf_chart_over_range(const kf_range_plot *p, const double *values,
                             const double *errors, const char *label);
