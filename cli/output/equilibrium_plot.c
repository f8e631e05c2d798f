#include "cli/output/equilibrium_plot.h"

#include "cli/output/range_plot.h"
#include "cli/output/species_plot.h"
#include "support/text.h"

typedef struct plotter {
  kf_arena *arena;
  const kf_equilibria *found;
  kf_range_plot range;
} plotter;

/* One column of a resulting state, with a curve for each other condition. */
static kf_chart chart_of(const plotter *p, int state, int column,
                         const char *label) {
  const bool is_P = column == KF_END_P;
  double *values = KF_NEW(p->arena, double, p->found->count);
  for (size_t i = 0; i < p->found->count; i++)
    values[i] = kf_end_of_point(p->found, i, state)[column] /
                (is_P ? p->range.P.pascals : 1);
  return kf_chart_over_range(&p->range, values, NULL,
                             is_P ? kf_in_unit_of_P(&p->range, label) : label);
}

/* The species of the first curve's points. */
static kf_chart species_chart(const plotter *p, int state, kf_int_list chosen) {
  const kf_dimension along = p->range.dimensions[p->range.along];
  const kf_species_table table = {
      .species = p->range.c->species,
      .rows = p->range.length,
      .x = p->range.x,
      .fractions = kf_end_of_point(p->found, 0, state) + KF_END_X,
      .stride = along.stride * (size_t)p->found->columns,
      .chosen = chosen};
  kf_chart chart = kf_species_chart(p->arena, &table, p->range.axis);
  const char *name = kf_name_of_curve(&p->range, 0);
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
           end[KF_END_P] / p->range.P.pascals, p->range.P.name);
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
    charts[count++] = chart_of(p, 0, KF_END_P, "P2, incident");
    charts[count++] = chart_of(p, 1, KF_END_T, "T5, reflected (K)");
    charts[count++] = chart_of(p, 1, KF_END_P, "P5, reflected");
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
    charts[count++] = chart_of(p, 0, KF_END_P, "Pressure");
  charts[count++] = species_chart(p, 0, chosen);
  return count;
}

void kf_plot_equilibria(kf_arena *arena, const kf_case *c,
                        const kf_equilibria *found, kf_int_list chosen,
                        FILE *out) {
  const bool held = found->wave == KF_NO_WAVE && found->hold == KF_HOLD_TP;
  const plotter p = {arena, found,
                     kf_start_range_plot(arena, c, &found->shock_speeds,
                                         "Incident shock speed (m/s)", !held)};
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
