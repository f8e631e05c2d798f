#include "cli/output/outlet_plot.h"

#include "cli/output/curves.h"
#include "cli/output/species_plot.h"
#include "cli/output/titles.h"
#include "studies/cases/outlets.h"
#include "studies/cases/species_choice.h"
#include "support/text.h"

#include <math.h>

enum { MOST_CHARTS = 12, LEADING_COLUMNS = 3 };

/* The ranges, from the one that changes fastest among the rows. */
enum { BY_TIME, BY_T, BY_P_OR_DENSITY, BY_PHI, RANGES };

typedef struct layout {
  const kf_case *c;
  const kf_range *ranges[RANGES];
  size_t strides[RANGES]; /* in rows */
  int along;
} layout;

static layout layout_of(const kf_case *c) {
  layout l = {
      c,
      {&c->residence_times, &c->grid.T, &c->grid.P_or_density, &c->grid.phi},
      {1},
      BY_T};
  for (int i = 1; i < RANGES; i++)
    l.strides[i] = l.strides[i - 1] * (size_t)l.ranges[i - 1]->count;
  for (int i = 0; i < RANGES && l.ranges[l.along]->count == 1; i++)
    l.along = l.ranges[i]->count > 1 ? i : l.along;
  return l;
}

static size_t index_in(const layout *l, int range, size_t row) {
  return row / l->strides[range] % (size_t)l->ranges[range]->count;
}

static double value_in(const layout *l, int range, size_t row) {
  return l->ranges[range]->items[index_in(l, range, row)];
}

bool kf_choose_outlet_plot(kf_arena *arena, const kf_arguments *arguments,
                           const kf_case *c, kf_int_list *chosen,
                           kf_error *error) {
  const layout l = layout_of(c);
  const size_t charts = kf_outlet_count(c) / (size_t)l.ranges[l.along]->count;
  const bool plots = arguments->options[KF_OPTION_PLOT];
  if (!plots && arguments->species.count)
    return kf_fail(error, KF_BAD_INPUT, "--species needs --plot");
  if (plots && charts > MOST_CHARTS)
    return kf_fail(
        error, KF_BAD_INPUT,
        "--plot would need %zu charts for these ranges, and draws at "
        "most %d",
        charts, MOST_CHARTS);
  return kf_choose_species(arena, arguments, c->species, chosen, error);
}

static kf_pressure_unit pressure_unit(const layout *l) {
  return kf_pressure_unit_for(l->c->grid.P_or_density.items[0]);
}

static kf_axis axis_of(kf_arena *arena, const layout *l) {
  const char *const labels[] = {
      "Residence time (s)",
      kf_is_isothermal(l->c->kind) ? "Temperature (K)"
                                   : "Inlet temperature (K)",
      l->c->grid.by_density
          ? "Density (kg/m\u00b3)"
          : kf_formatted(arena, "Pressure (%s)", pressure_unit(l).name),
      "Equivalence ratio"};
  return (kf_axis){.label = labels[l->along],
                   .logarithmic =
                       l->along == BY_TIME || l->along == BY_P_OR_DENSITY};
}

static double abscissa(const layout *l, size_t row) {
  const double value = value_in(l, l->along, row);
  if (l->along == BY_TIME)
    return kf_residence_time(l->c, (int)index_in(l, BY_TIME, row),
                             l->c->grid.T.items[0]);
  return l->along == BY_P_OR_DENSITY && !l->c->grid.by_density
             ? value / pressure_unit(l).pascals
             : value;
}

/* What tells this chart from the others, or "" if there are none. */
static const char *name_of_chart(kf_arena *arena, const layout *l, size_t row) {
  kf_text name = {.arena = arena};
  for (int i = 0; i < RANGES; i++) {
    const double value = value_in(l, i, row);
    if (i == l->along || l->ranges[i]->count == 1)
      continue;
    if (i == BY_TIME)
      kf_print(&name, ", %s", kf_time_text(arena, value));
    else if (i == BY_PHI)
      kf_print(&name, ", \u03c6 = %.4g", value);
    else
      kf_print(&name, ", %s",
               kf_pressure_or_density_text(arena, &l->c->grid, value));
  }
  return name.length ? kf_string(&name) + 2 : "";
}

/* One chart's rows. */
typedef struct series {
  int count;
  double *x;
  const double *rows;
  size_t stride; /* from one to the next, in values */
  const char *title;
} series;

static series series_from(kf_arena *arena, const layout *l, const double *rows,
                          const bool *stable, size_t first) {
  const size_t columns = (size_t)l->c->species.count + LEADING_COLUMNS;
  const int count = l->ranges[l->along]->count;
  series s = {count, KF_NEW(arena, double, count), rows + first * columns,
              l->strides[l->along] * columns, name_of_chart(arena, l, first)};
  double from = HUGE_VAL;
  double to = -HUGE_VAL;
  for (int i = 0; i < count; i++) {
    const size_t row = first + (size_t)i * l->strides[l->along];
    s.x[i] = abscissa(l, row);
    from = stable[row] ? from : fmin(from, s.x[i]);
    to = stable[row] ? to : fmax(to, s.x[i]);
  }
  if (from <= to)
    s.title = kf_formatted(
        arena, "%s%sOscillates at %s%.4g%s", s.title, *s.title ? "\n" : "",
        from < to ? "points from " : "", from,
        from < to ? kf_formatted(arena, " to %.4g", to) : "");
  s.title = *s.title ? s.title : NULL;
  return s;
}

static kf_chart chart_of_species(kf_arena *arena, const layout *l,
                                 const series *s, kf_int_list chosen) {
  const kf_species_table table = {.species = l->c->species,
                                  .rows = s->count,
                                  .x = s->x,
                                  .fractions = s->rows + LEADING_COLUMNS,
                                  .stride = s->stride,
                                  .chosen = chosen};
  kf_chart chart = kf_species_chart(arena, &table, axis_of(arena, l));
  chart.title = s->title;
  return chart;
}

static kf_chart chart_of_T(kf_arena *arena, const layout *l, const series *s) {
  kf_chart chart = kf_chart_of_curve(
      arena, axis_of(arena, l), "Outlet temperature (K)",
      kf_curve_through(arena, s->x, s->rows + 1, s->stride, s->count));
  chart.title = s->title;
  chart.large = true;
  return chart;
}

/* Charts that stand together are read against each other. */
static void share_scale(kf_chart *charts, int count, int stride) {
  for (int i = 0; i < count; i += stride)
    for (int other = 0; other < count; other += stride)
      if (charts[other].y.logarithmic && !charts[i].y.logarithmic)
        charts[i].y = charts[other].y;
}

/* All charts have the same species, so that each keeps its colour. */
static kf_int_list choose_from_all_rows(kf_arena *arena, const kf_case *c,
                                        const double *rows) {
  const kf_species_table table = {.species = c->species,
                                  .rows = (int)kf_outlet_count(c),
                                  .fractions = rows + LEADING_COLUMNS,
                                  .stride = (size_t)c->species.count +
                                            LEADING_COLUMNS};
  return kf_most_changed_species(arena, &table);
}

void kf_plot_outlets(kf_arena *arena, const kf_case *c, const double *rows,
                     const bool *stable, kf_int_list chosen, FILE *out) {
  const layout l = layout_of(c);
  kf_chart charts[2 * MOST_CHARTS];
  kf_figure figure = {kf_title_of_case(arena, c, NULL), charts, .columns = 2};
  if (!chosen.count)
    chosen = choose_from_all_rows(arena, c, rows);
  for (size_t row = 0; row < kf_outlet_count(c); row++) {
    if (index_in(&l, l.along, row))
      continue;
    const series s = series_from(arena, &l, rows, stable, row);
    charts[figure.count++] = chart_of_species(arena, &l, &s, chosen);
    if (!kf_is_isothermal(c->kind))
      charts[figure.count++] = chart_of_T(arena, &l, &s);
  }
  share_scale(charts, figure.count, kf_is_isothermal(c->kind) ? 1 : 2);
  figure.columns = figure.count > 1 ? 2 : 1;
  kf_write_figure(out, &figure);
}
