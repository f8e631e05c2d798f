#include "cli/output/sweep_plot.h"

#include "cli/output/curves.h"
#include "cli/output/plot.h"
#include "cli/output/titles.h"
#include "support/text.h"

#include <math.h>

/* The grid's ranges, from the one that changes fastest. */
enum { BY_T, BY_P_OR_DENSITY, BY_PHI, DIMENSIONS };

typedef struct layout {
  const kf_grid *grid;
  const kf_range *ranges[DIMENSIONS];
  int along; /* those before it have one value each */
} layout;

/* Curves run along T, unless that is fixed and no measured delays are plotted.
 */
static layout layout_of(const kf_grid *grid, bool overlaid) {
  layout l = {grid, {&grid->T, &grid->P_or_density, &grid->phi}, BY_T};
  while (!overlaid && grid->count > 1 && l.ranges[l.along]->count == 1)
    l.along++;
  return l;
}

static double abscissa(const layout *l, int i) {
  const double value = l->ranges[l->along]->items[i];
  if (l->along == BY_P_OR_DENSITY && !l->grid->by_density)
    return value / KF_ATMOSPHERE;
  return l->along == BY_T ? 1000 / value : value;
}

static kf_axis axis_of(const layout *l) {
  if (l->along == BY_P_OR_DENSITY)
    return (kf_axis){.label = l->grid->by_density ? "Density (kg/m\u00b3)"
                                                  : "P (atm)",
                     .logarithmic = true};
  return l->along == BY_T ? KF_ARRHENIUS_AXIS
                          : (kf_axis){.label = "Equivalence ratio, \u03c6"};
}

static bool tells_curves_apart(const layout *l, int dimension) {
  return dimension != l->along && l->ranges[dimension]->count > 1;
}

/* The title has the conditions that all curves share, so a lone curve has no
 * name. */
static const char *name_of_curve(kf_arena *arena, const layout *l,
                                 kf_conditions at, double P_or_density) {
  kf_text name = {.arena = arena};
  if (tells_curves_apart(l, BY_P_OR_DENSITY))
    kf_print(&name, ", %s",
             kf_pressure_or_density_text(arena, l->grid, P_or_density));
  if (tells_curves_apart(l, BY_PHI))
    kf_print(&name, ", \u03c6 = %.4g", at.phi);
  return name.length ? kf_string(&name) + 2 : NULL;
}

static kf_curve curve_of(kf_arena *arena, const layout *l,
                         const kf_delays *found, int index) {
  const int count = l->ranges[l->along]->count;
  const size_t first = (size_t)index * (size_t)count;
  const kf_range *levels = l->ranges[BY_P_OR_DENSITY];
  const double *delays = found->delays + first;
  double *x = KF_NEW(arena, double, count);
  double *y = KF_NEW(arena, double, count);
  for (int i = 0; i < count; i++) {
    x[i] = abscissa(l, i);
    y[i] = delays[i] > 0 ? delays[i] : (double)NAN;
  }
  kf_curve curve = kf_curve_through(arena, x, y, 1, count);
  curve.name = name_of_curve(arena, l, found->conditions[first],
                             levels->items[index % levels->count]);
  curve.colour = index + 1;
  return curve;
}

static const char *title_of(kf_arena *arena, const kf_case *c,
                            const kf_delays *found) {
  const char *title = kf_title_of_case(arena, c, NULL);
  size_t missing = 0;
  for (size_t i = 0; i < c->grid.count; i++)
    missing += !(found->delays[i] > 0);
  return missing ? kf_formatted(arena, "%s; no delay at %zu of %zu points",
                                title, missing, c->grid.count)
                 : title;
}

void kf_plot_sweep(kf_arena *arena, const kf_case *c, const kf_delays *found,
                   const kf_measured *measured, FILE *out) {
  const layout l = layout_of(&c->grid, measured->name);
  const int computed = (int)c->grid.count / l.ranges[l.along]->count;
  kf_curve *curves = KF_NEW(arena, kf_curve, computed + 1);
  int count = 0;
  if (measured->name)
    curves[count++] = (kf_curve){.name = measured->name,
                                 .x = measured->x.items,
                                 .y = measured->delays.items,
                                 .count = measured->x.count,
                                 .mark = KF_POINTS,
                                 .colour = KF_BLACK};
  for (int i = 0; i < computed; i++)
    curves[count++] = curve_of(arena, &l, found, i);
  if (measured->name && computed == 1)
    curves[1].name = "Model";
  const kf_chart chart = {
      .title = title_of(arena, c, found),
      .x = axis_of(&l),
      .y = {.label = c->run.volume_points ? "Time of ignition, from t = 0 (s)"
                                          : "Ignition delay (s)",
            .logarithmic = true},
      .curves = curves,
      .count = count,
      .large = true};
  kf_write_svg(out, &chart, 1);
}
