#include "cli/commands/reduce/comparison.h"

#include "cli/output/plot.h"
#include "cli/output/titles.h"
#include "studies/reduce/measure.h"
#include "studies/reduce/points.h"

/* A range is drawn along one axis, with a curve for the ends and the middle of
 * a second, and a chart for those of the third. */
enum { ALONG = 13, ACROSS = 3, MOST_CELLS = 300 };

typedef struct drawing {
  kf_reduction *r;
  const kf_simulation *s;
  int target;
  int axes[KF_AXES]; /* in that order */
} drawing;

static bool find_values(const drawing *d, const kf_candidate *candidate,
                        kf_points points, const double **shown) {
  const kf_simulation_kind *kind = d->s->kind;
  const int width = d->s->value_count;
  double *values = KF_NEW(d->r->arena, double, points.count *width);
  if (!kf_predict_points(d->r, d->s, candidate, points, values))
    return false;
  for (int i = 0; i < points.count; i++) {
    kf_point *point = points.items[i];
    point->expected =
        point->expected ? point->expected : values + (ptrdiff_t)i * width;
  }
  double *y = KF_NEW(d->r->arena, double, points.count);
  for (int i = 0; i < points.count; i++)
    y[i] =
        values[i * width + kind->shown + d->target * kind->errors_per_target];
  *shown = y;
  return true;
}

/* Gives the parent's curve and the skeletal mechanism's their values. */
static bool fill_pair(const drawing *d, kf_points points, kf_curve pair[2]) {
  const kf_candidate parent = kf_parent_as_candidate(d->r, d->r->check_rtol);
  return find_values(d, &parent, points, &pair[0].y) &&
         find_values(d, &d->r->result, points, &pair[1].y);
}

static double level_of(const drawing *d, const kf_point *point) {
  return d->s->region.grid->by_density ? kf_density_of(d->r->model, point->y)
                                       : point->conditions.P;
}

static double abscissa(const drawing *d, const kf_point *point) {
  if (d->axes[0] == KF_ALONG_T)
    return d->s->kind->is_arrhenius ? 1000 / point->y[0] : point->y[0];
  if (d->axes[0] == KF_ALONG_PHI)
    return point->conditions.phi;
  return level_of(d, point) /
         (d->s->region.grid->by_density ? 1 : KF_ATMOSPHERE);
}

static kf_chart empty_chart(const drawing *d) {
  const kf_simulation *s = d->s;
  const kf_target *target = &s->targets.items[d->target];
  const kf_axis in_T = s->kind->is_arrhenius
                           ? KF_ARRHENIUS_AXIS
                           : (kf_axis){.label = "Initial T (K)"};
  const kf_axis axes[] = {
      [KF_ALONG_T] = in_T,
      [KF_ALONG_P] = {.label = !kf_is_of_cells(s) && s->region.grid->by_density
                                   ? "Density (kg/m\u00b3)"
                                   : "P (atm)",
                      .logarithmic = true},
      [KF_ALONG_PHI] = {.label = "Equivalence ratio, \u03c6"}};
  return (kf_chart){
      .x = axes[d->axes[0]],
      .y = {.label = target->species < 0
                         ? s->kind->label
                         : kf_formatted(d->r->arena, "%s of %s", s->kind->label,
                                        target->name),
            .logarithmic = s->kind->is_logarithmic}};
}

/* NULL for a phi that the case does not give. */
static const char *condition_text(const drawing *d, int axis,
                                  const kf_point *point) {
  kf_arena *arena = d->r->arena;
  if (axis == KF_ALONG_P)
    return kf_pressure_or_density_text(arena, d->s->region.grid,
                                       level_of(d, point));
  if (axis == KF_ALONG_T)
    return kf_formatted(arena, "%.4g K", point->y[0]);
  return d->s->region.grid->by_phi
             ? kf_formatted(arena, "\u03c6 = %.3g", point->conditions.phi)
             : NULL;
}

static int values_across(const drawing *d, int axis) {
  return kf_has_range(&d->s->region, axis) ? ACROSS : 1;
}

static bool add_pair(const drawing *d, const int across[2], kf_chart *chart,
                     kf_curve pair[2]) {
  kf_arena *arena = d->r->arena;
  const int count = kf_has_range(&d->s->region, d->axes[0]) ? ALONG : 1;
  double *x = KF_NEW(arena, double, count);
  kf_point points[ALONG];
  kf_point *items[ALONG];
  for (int i = 0; i < count; i++) {
    kf_position position;
    position.along[d->axes[0]] = (double)i / (ALONG - 1);
    position.along[d->axes[1]] = (double)across[0] / (ACROSS - 1);
    position.along[d->axes[2]] = (double)across[1] / (ACROSS - 1);
    points[i] = kf_point_at(d->r, d->s, position);
    items[i] = &points[i];
    x[i] = abscissa(d, items[i]);
  }
  pair[0] = (kf_curve){.name = condition_text(d, d->axes[1], points),
                       .x = x,
                       .count = count,
                       .colour = across[0] + 1};
  pair[1] = (kf_curve){
      .x = x, .count = count, .mark = KF_POINTS, .colour = across[0] + 1};
  chart->title = condition_text(d, d->axes[2], points);
  chart->count += 2;
  return fill_pair(d, (kf_points){items, count}, pair);
}

/* Delays are drawn against T, and all else against phi, if those have ranges.
 */
static void choose_axes(drawing *d) {
  static const int orders[2][KF_AXES] = {
      {KF_ALONG_PHI, KF_ALONG_P, KF_ALONG_T},
      {KF_ALONG_T, KF_ALONG_P, KF_ALONG_PHI}};
  const int *order = orders[d->s->kind->is_arrhenius];
  int count = 0;
  for (int ranging = 1; ranging >= 0; ranging--)
    for (int i = 0; i < KF_AXES; i++)
      if (kf_has_range(&d->s->region, order[i]) == ranging)
        d->axes[count++] = order[i];
}

static bool plot_range(drawing *d, FILE *out) {
  kf_chart charts[ACROSS];
  kf_curve curves[ACROSS][2 * ACROSS];
  choose_axes(d);
  const int count = values_across(d, d->axes[2]);
  for (int k = 0; k < count; k++) {
    charts[k] = empty_chart(d);
    charts[k].curves = curves[k];
    for (int j = 0; j < values_across(d, d->axes[1]); j++)
      if (!add_pair(d, (int[]){j, k}, &charts[k], curves[k] + charts[k].count))
        return false;
  }
  kf_write_figure(out,
                  &(kf_figure){.title = "Lines are the parent's, and points "
                                        "are the skeletal mechanism's",
                               .charts = charts,
                               .count = count});
  return true;
}

static bool plot_cells(const drawing *d, FILE *out) {
  const int all = d->s->points.count;
  const int count = all < MOST_CELLS ? all : MOST_CELLS;
  kf_point *items[MOST_CELLS];
  double x[MOST_CELLS];
  for (int i = 0; i < count; i++) {
    items[i] = d->s->points.items[(long long)i * all / count];
    x[i] = abscissa(d, items[i]);
  }
  kf_curve pair[] = {
      {.name = "Parent", .x = x, .count = count, .mark = KF_POINTS},
      {.name = "Skeletal", .x = x, .count = count, .mark = KF_POINTS}};
  kf_chart chart = empty_chart(d);
  chart.curves = pair;
  chart.count = KF_COUNT(pair);
  chart.large = true;
  if (!fill_pair(d, (kf_points){items, count}, pair))
    return false;
  kf_write_svg(out, &chart, 1);
  return true;
}

bool kf_plot_comparison(kf_reduction *r, const kf_simulation *simulation,
                        int target, FILE *out) {
  drawing d = {r, simulation, target, .axes = {KF_ALONG_T}};
  return kf_is_of_cells(simulation) ? plot_cells(&d, out) : plot_range(&d, out);
}
