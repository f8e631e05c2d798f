#include "cli/output/sweep_plot.h"

#include "cli/output/plot.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

static int by_first(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) -
         (*(const double *)a < *(const double *)b);
}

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
    return (kf_axis){l->grid->by_density ? "Density (kg/m\xc2\xb3)" : "P (atm)",
                     true, 1e-15, 0};
  return (kf_axis){.label = l->along == BY_T ? "1000 / T (1/K)" : "phi"};
}

static const char *name_of_curve(kf_arena *arena, const layout *l,
                                 kf_conditions at, double P_or_density) {
  kf_text name = {.arena = arena};
  if (l->along != BY_T)
    kf_print(&name, ", %.6g K", at.T);
  if (l->along != BY_P_OR_DENSITY && l->grid->by_density)
    kf_print(&name, ", %.4g kg/m\xc2\xb3", P_or_density);
  else if (l->along != BY_P_OR_DENSITY)
    kf_print(&name, ", %.4g atm", P_or_density / KF_ATMOSPHERE);
  if (l->along != BY_PHI && l->grid->by_phi)
    kf_print(&name, ", phi %.4g", at.phi);
  return kf_string(&name) + 2;
}

/* A list may be in any order. */
static kf_curve curve_of(kf_arena *arena, const layout *l,
                         const kf_delays *found, int index) {
  const int count = l->ranges[l->along]->count;
  const size_t first = (size_t)index * (size_t)count;
  const kf_range *levels = l->ranges[BY_P_OR_DENSITY];
  const double *delays = found->delays + first;
  double(*pairs)[2] = kf_allocate(arena, (size_t)count, sizeof *pairs);
  double *x = KF_NEW(arena, double, count);
  double *y = KF_NEW(arena, double, count);
  for (int i = 0; i < count; i++) {
    pairs[i][0] = abscissa(l, i);
    pairs[i][1] = delays[i] > 0 ? delays[i] : (double)NAN;
  }
  qsort(pairs, (size_t)count, sizeof *pairs, by_first);
  for (int i = 0; i < count; i++) {
    x[i] = pairs[i][0];
    y[i] = pairs[i][1];
  }
  return (kf_curve){name_of_curve(arena, l, found->conditions[first],
                                  levels->items[index % levels->count]),
                    x, y, count, count <= 40 ? KF_MARKED_LINE : KF_LINE};
}

void kf_plot_sweep(kf_arena *arena, const kf_grid *grid, const kf_delays *found,
                   const kf_measured *measured, FILE *out) {
  const layout l = layout_of(grid, measured->name);
  const int computed = (int)grid->count / l.ranges[l.along]->count;
  kf_curve *curves = KF_NEW(arena, kf_curve, computed + 1);
  int count = 0;
  if (measured->name)
    curves[count++] =
        (kf_curve){measured->name, measured->x.items, measured->delays.items,
                   measured->x.count, KF_POINTS};
  for (int i = 0; i < computed; i++)
    curves[count++] = curve_of(arena, &l, found, i);
  const kf_chart chart = {
      axis_of(&l), {"Ignition delay (s)", true, 1e-15, 0}, curves, count, true};
  kf_write_svg(out, &chart, 1);
}
