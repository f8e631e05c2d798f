#include "cli/output/curves.h"

#include "studies/cases/range.h"

kf_curve kf_curve_through(kf_arena *arena, const double *x, const double *y,
                          size_t stride, int count) {
  const int *order = kf_ascending_order(arena, x, count);
  double *sorted_x = KF_NEW(arena, double, count);
  double *sorted_y = KF_NEW(arena, double, count);
  for (int i = 0; i < count; i++) {
    sorted_x[i] = x[order[i]];
    sorted_y[i] = y[(size_t)order[i] * stride];
  }
  return (kf_curve){.x = sorted_x, .y = sorted_y, .count = count};
}

kf_chart kf_chart_of_curve(kf_arena *arena, kf_axis x, const char *y_label,
                           kf_curve curve) {
  kf_curve *kept = KF_NEW(arena, kf_curve, 1);
  *kept = curve;
  return (kf_chart){.x = x, .y.label = y_label, .curves = kept, .count = 1};
}
