#include "cli/output/outlet_plot.h"

#include "cli/output/species_plot.h"
#include "cli/output/titles.h"
#include "studies/cases/outlets.h"
#include "studies/cases/species_choice.h"
#include "support/text.h"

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

static kf_axis axis_of(const layout *l) {
  const bool isothermal = l->c->kind == KF_STIRRED_ISOTHERMAL ||
                          l->c->kind == KF_ISOTHERMAL_CONSTANT_PRESSURE;
  const char *const labels[] = {
      "Residence time (s)",
      isothermal ? "Temperature (K)" : "Inlet temperature (K)",
      l->c->grid.by_density ? "Density (kg/m\u00b3)" : "Pressure (atm)",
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
             ? value / KF_ATMOSPHERE
             : value;
}

/* What tells this chart from the others, or NULL if there are none. */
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
    else if (l->c->grid.by_density)
      kf_print(&name, ", %.4g kg/m\u00b3", value);
    else
      kf_print(&name, ", %s", kf_pressure_text(arena, value));
  }
  return name.length ? kf_string(&name) + 2 : NULL;
}

static kf_chart chart_from(kf_arena *arena, const layout *l, const double *rows,
                           size_t first, kf_int_list chosen) {
  const size_t columns = (size_t)l->c->species.count + LEADING_COLUMNS;
  const int count = l->ranges[l->along]->count;
  double *x = KF_NEW(arena, double, count);
  for (int i = 0; i < count; i++)
    x[i] = abscissa(l, first + (size_t)i * l->strides[l->along]);
  const kf_species_table table = {.species = l->c->species,
                                  .rows = count,
                                  .x = x,
                                  .fractions =
                                      rows + first * columns + LEADING_COLUMNS,
                                  .stride = l->strides[l->along] * columns,
                                  .chosen = chosen};
  kf_chart chart = kf_species_chart(arena, &table, axis_of(l));
  chart.title = name_of_chart(arena, l, first);
  return chart;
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
                     kf_int_list chosen, FILE *out) {
  const layout l = layout_of(c);
  kf_chart charts[MOST_CHARTS];
  kf_figure figure = {kf_title_of_case(arena, c, NULL), charts, .columns = 2};
  if (!chosen.count)
    chosen = choose_from_all_rows(arena, c, rows);
  for (size_t row = 0; row < kf_outlet_count(c); row++)
    if (index_in(&l, l.along, row) == 0)
      charts[figure.count++] = chart_from(arena, &l, rows, row, chosen);
  figure.columns = figure.count > 1 ? 2 : 1;
  kf_write_figure(out, &figure);
}
