#include "cli/output/equilibrium_plot.h"

#include "cli/output/curves.h"
#include "cli/output/species_plot.h"
#include "cli/output/titles.h"
#include "support/text.h"

/* The ranges of a case, in the order in which the x axis prefers them. */
enum { BY_SPEED, BY_PHI, BY_T, BY_P_OR_DENSITY, DIMENSIONS };

typedef struct dimension {
  const kf_range *range;
  size_t stride; /* between the points of neighbouring values */
} dimension;

typedef struct plotter {
  kf_arena *arena;
  const kf_case *c;
  const kf_equilibria *found;
  dimension dimensions[DIMENSIONS];
  int along, length;
  kf_pressure_unit P; /* in which the case's first pressure is round */
  kf_axis axis;
  double *x;
} plotter;

static const char *in_unit_of_P(const plotter *p, const char *quantity) {
  return kf_formatted(p->arena, "%s (%s)", quantity, p->P.name);
}

static void choose_x_axis(plotter *p) {
  const bool held =
      p->found->wave == KF_NO_WAVE && p->found->hold == KF_HOLD_TP;
  const char *const labels[] = {
      "Incident shock speed (m/s)", "Equivalence ratio, \u03c6",
      held ? "Temperature (K)" : "Initial temperature (K)",
      in_unit_of_P(p, held ? "Pressure" : "Initial pressure")};
  p->along = p->found->wave == KF_SHOCKS ? BY_SPEED : BY_T;
  for (int d = DIMENSIONS - 1; d >= 0; d--)
    p->along = p->dimensions[d].range->count > 1 ? d : p->along;
  const dimension along = p->dimensions[p->along];
  const bool squeezed = p->along == BY_P_OR_DENSITY;
  const bool by_density = squeezed && p->c->grid.by_density;
  p->axis = (kf_axis){.label = by_density ? "Initial density (kg/m\u00b3)"
                                          : labels[p->along],
                      .logarithmic = squeezed};
  p->length = along.range->count;
  p->x = KF_NEW(p->arena, double, p->length);
  for (int i = 0; i < p->length; i++)
    p->x[i] =
        along.range->items[i] / (squeezed && !by_density ? p->P.pascals : 1);
}

/* The conditions that tell this point's curve from the others, or NULL. */
static const char *name_of_curve(const plotter *p, size_t point) {
  kf_text name = {.arena = p->arena};
  for (int d = p->along + 1; d < DIMENSIONS; d++) {
    const kf_range *range = p->dimensions[d].range;
    const double value =
        range->items[point / p->dimensions[d].stride % (size_t)range->count];
    if (range->count == 1)
      continue;
    if (d == BY_PHI)
      kf_print(&name, ", \u03c6 = %.4g", value);
    else if (d == BY_T)
      kf_print(&name, ", %.5g K", value);
    else
      kf_print(&name, ", %s",
               kf_pressure_or_density_text(p->arena, &p->c->grid, value));
  }
  return name.length ? kf_string(&name) + 2 : NULL;
}

/* One column of a resulting state, with a curve for each other condition. */
static kf_chart chart_of(const plotter *p, int state, int column,
                         const char *label) {
  const size_t stride = p->dimensions[p->along].stride;
  const size_t count = p->found->count / (size_t)p->length;
  const double unit = column == KF_END_P ? p->P.pascals : 1;
  kf_curve *curves = KF_NEW(p->arena, kf_curve, count);
  for (size_t k = 0; k < count; k++) {
    const size_t first = k / stride * stride * (size_t)p->length + k % stride;
    double *y = KF_NEW(p->arena, double, p->length);
    for (int i = 0; i < p->length; i++)
      y[i] =
          kf_end_of_point(p->found, first + (size_t)i * stride, state)[column] /
          unit;
    curves[k] = kf_curve_through(p->arena, p->x, y, 1, p->length);
    curves[k].name = name_of_curve(p, first);
  }
  return (kf_chart){
      .x = p->axis, .y.label = label, .curves = curves, .count = (int)count};
}

/* The species of the first curve's points. */
static kf_chart species_chart(const plotter *p, int state, kf_int_list chosen) {
  const dimension along = p->dimensions[p->along];
  const kf_species_table table = {
      .species = p->c->species,
      .rows = p->length,
      .x = p->x,
      .fractions = kf_end_of_point(p->found, 0, state) + KF_END_X,
      .stride = along.stride * (size_t)p->found->columns,
      .chosen = chosen};
  kf_chart chart = kf_species_chart(p->arena, &table, p->axis);
  const char *name = name_of_curve(p, 0);
  chart.title = name ? kf_formatted(p->arena, "Initially at %s", name) : NULL;
  chart.large = false;
  return chart;
}

static const char *problem_of(kf_arena *arena, const kf_equilibria *found) {
  static const char *const holds[] = {
      [KF_HOLD_HP] = "Equilibrium at constant enthalpy and pressure",
      [KF_HOLD_UV] = "Equilibrium at constant energy and volume",
      [KF_HOLD_TP] = "Equilibrium at constant temperature and pressure"};
  static const char *const gases[] = {
      [KF_FROZEN] = "frozen", [KF_EQUILIBRATED] = "in equilibrium"};
  if (found->wave == KF_SHOCKS)
    return kf_formatted(arena, "Incident shock %s, reflected shock %s",
                        gases[found->behind[0]], gases[found->behind[1]]);
  return found->wave == KF_DETONATION ? "Chapman-Jouguet detonation"
                                      : holds[found->hold];
}

/* A lone point has no curves, so its last state's species are bars. */
static kf_chart bar_chart(const plotter *p, kf_int_list chosen) {
  const int state = p->found->state_count - 1;
  const double *end = kf_end_of_point(p->found, 0, state);
  const kf_chart dots = species_chart(p, state, chosen);
  kf_curve *bars = KF_NEW(p->arena, kf_curve, dots.count);
  for (int i = 0; i < dots.count; i++)
    bars[i] = (kf_curve){.name = dots.curves[i].name,
                         .x = dots.curves[i].y,
                         .count = 1,
                         .mark = KF_BAR};
  kf_text title = {.arena = p->arena};
  kf_print(&title, "%s%.0f K, %.4g %s",
           state ? "Behind the reflected shock: " : "Result: ", end[KF_END_T],
           end[KF_END_P] / p->P.pascals, p->P.name);
  if (p->found->wave == KF_DETONATION)
    kf_print(&title, ", %.0f m/s", end[KF_END_SPEED]);
  return (kf_chart){.title = kf_string(&title),
                    .x = dots.y,
                    .curves = bars,
                    .count = dots.count};
}

/* Returns how many it filled. What is held is not drawn. */
static int fill_charts(const plotter *p, kf_int_list chosen, kf_chart *charts) {
  const kf_equilibria *found = p->found;
  int count = 0;
  if (found->count == 1 && !found->failures) {
    charts[0] = bar_chart(p, chosen);
    return 1;
  }
  if (found->wave == KF_SHOCKS) {
    charts[count++] = chart_of(p, 0, KF_END_T, "T2, incident (K)");
    charts[count++] = chart_of(p, 0, KF_END_P, in_unit_of_P(p, "P2, incident"));
    charts[count++] = chart_of(p, 1, KF_END_T, "T5, reflected (K)");
    charts[count++] =
        chart_of(p, 1, KF_END_P, in_unit_of_P(p, "P5, reflected"));
    if (found->behind[0] == KF_EQUILIBRATED ||
        found->behind[1] == KF_EQUILIBRATED || chosen.count)
      charts[count++] = species_chart(p, 1, chosen);
    return count;
  }
  if (found->wave == KF_DETONATION)
    charts[count++] = chart_of(p, 0, KF_END_SPEED, "Detonation speed (m/s)");
  if (found->hold != KF_HOLD_TP)
    charts[count++] = chart_of(p, 0, KF_END_T, "Temperature (K)");
  if (found->wave == KF_DETONATION || found->hold == KF_HOLD_UV)
    charts[count++] = chart_of(p, 0, KF_END_P, in_unit_of_P(p, "Pressure"));
  charts[count++] = species_chart(p, 0, chosen);
  return count;
}

void kf_plot_equilibria(kf_arena *arena, const kf_case *c,
                        const kf_equilibria *found, kf_int_list chosen,
                        FILE *out) {
  const kf_grid *grid = &c->grid;
  const size_t temperatures = (size_t)grid->T.count;
  plotter p = {arena, c, found,
               .dimensions = {
                   [BY_SPEED] = {&found->shock_speeds, grid->count},
                   [BY_PHI] = {&grid->phi,
                               temperatures * (size_t)grid->P_or_density.count},
                   [BY_T] = {&grid->T, 1},
                   [BY_P_OR_DENSITY] = {&grid->P_or_density, temperatures}}};
  p.P = kf_pressure_unit_for(kf_start_of_point(found, 0)[KF_START_P]);
  choose_x_axis(&p);
  kf_chart charts[5];
  const int count = fill_charts(&p, chosen, charts);
  charts[0].large = count == 1;
  const kf_figure figure = {
      .title = kf_title_of_case(arena, c, problem_of(arena, found)),
      .charts = charts,
      .count = count,
      .columns = count > 3 ? 2 : 0};
  kf_write_figure(out, &figure);
}
