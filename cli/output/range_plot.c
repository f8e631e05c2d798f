#include "cli/output/range_plot.h"

#include "cli/output/curves.h"
#include "support/text.h"

const char *kf_in_unit_of_P(const kf_range_plot *p, const char *quantity) {
  return kf_formatted(p->arena, "%s (%s)", quantity, p->P.name);
}

static void choose_x_axis(kf_range_plot *p, const char *own_label,
                          bool are_initial) {
  const char *const labels[] = {
      own_label, "Equivalence ratio, \u03c6",
      are_initial ? "Initial temperature (K)" : "Temperature (K)",
      kf_in_unit_of_P(p, are_initial ? "Initial pressure" : "Pressure")};
  p->along = p->dimensions[KF_BY_OWN].range->count ? KF_BY_OWN : KF_BY_T;
  for (int d = KF_DIMENSIONS - 1; d >= 0; d--)
    p->along = p->dimensions[d].range->count > 1 ? d : p->along;
  const kf_range *range = p->dimensions[p->along].range;
  const bool squeezed = p->along == KF_BY_P_OR_DENSITY;
  const bool by_density = squeezed && p->c->grid.by_density;
  p->axis = (kf_axis){.label = by_density ? "Initial density (kg/m\u00b3)"
                                          : labels[p->along],
                      .logarithmic = squeezed};
  p->length = range->count;
  p->x = KF_NEW(p->arena, double, p->length);
  for (int i = 0; i < p->length; i++)
    p->x[i] = range->items[i] / (squeezed && !by_density ? p->P.pascals : 1);
}

kf_range_plot kf_start_range_plot(kf_arena *arena, const kf_case *c,
                                  const kf_range *own, const char *own_label,
                                  bool are_initial) {
  const kf_grid *grid = &c->grid;
  const size_t temperatures = (size_t)grid->T.count;
  kf_range_plot p = {
      arena, c,
      .dimensions = {
          [KF_BY_OWN] = {own, grid->count},
          [KF_BY_PHI] = {&grid->phi,
                         temperatures * (size_t)grid->P_or_density.count},
          [KF_BY_T] = {&grid->T, 1},
          [KF_BY_P_OR_DENSITY] = {&grid->P_or_density, temperatures}}};
  p.P = kf_pressure_unit_for(
      kf_state_at_point(c, 0, KF_NEW(arena, double, c->species.count + 1)).P);
  choose_x_axis(&p, own_label, are_initial);
  p.curves =
      grid->count * (size_t)(own->count ? own->count : 1) / (size_t)p.length;
  return p;
}

const char *kf_name_of_curve(const kf_range_plot *p, size_t point) {
  kf_text name = {.arena = p->arena};
  for (int d = p->along + 1; d < KF_DIMENSIONS; d++) {
    const kf_range *range = p->dimensions[d].range;
    const double value =
        range->items[point / p->dimensions[d].stride % (size_t)range->count];
    if (range->count == 1)
      continue;
    if (d == KF_BY_PHI)
      kf_print(&name, ", \u03c6 = %.4g", value);
    else if (d == KF_BY_T)
      kf_print(&name, ", %.5g K", value);
    else
      kf_print(&name, ", %s",
               kf_pressure_or_density_text(p->arena, &p->c->grid, value));
  }
  return name.length ? kf_string(&name) + 2 : NULL;
}

static kf_curve curve_from(const kf_range_plot *p, const double *first) {
  return kf_curve_through(p->arena, p->x, first, p->dimensions[p->along].stride,
                          p->length);
}

static void add_error_bars(kf_arena *arena, kf_curve *curve,
                           const double *errors) {
  double *low = KF_NEW(arena, double, curve->count);
  double *high = KF_NEW(arena, double, curve->count);
  for (int i = 0; i < curve->count; i++) {
    low[i] = curve->y[i] * (1 - errors[i]);
    high[i] = curve->y[i] * (1 + errors[i]);
  }
  curve->y_error = (kf_error_bars){low, high};
}

kf_chart kf_chart_over_range(const kf_range_plot *p, const double *values,
                             const double *errors, const char *label) {
  const size_t stride = p->dimensions[p->along].stride;
  kf_curve *curves = KF_NEW(p->arena, kf_curve, p->curves);
  for (size_t k = 0; k < p->curves; k++) {
    const size_t first = k / stride * stride * (size_t)p->length + k % stride;
    curves[k] = curve_from(p, values + first);
    curves[k].name = kf_name_of_curve(p, first);
    if (errors)
      add_error_bars(p->arena, &curves[k], curve_from(p, errors + first).y);
  }
  return (kf_chart){.x = p->axis,
                    .y.label = label,
                    .curves = curves,
                    .count = (int)p->curves};
}
