#include "cli/output/flame_plot.h"

#include "cli/output/curves.h"
#include "cli/output/range_plot.h"
#include "cli/output/species_plot.h"
#include "support/text.h"

#include <math.h>

typedef struct plotter {
  kf_arena *arena;
  const kf_case *c;
  const kf_flames *flames;
} plotter;

static const double millimetres_per_metre = 1e3;

static double *profile_column(const plotter *p, int column, double factor) {
  const kf_found_flame *flame = p->flames->found[0];
  double *values = KF_NEW(p->arena, double, flame->profile_rows);
  for (int i = 0; i < flame->profile_rows; i++)
    values[i] =
        factor *
        flame->profile[(size_t)i * kf_profile_columns(p->c) + (size_t)column];
  return values;
}

static double slope_after(const kf_curve *c, int i) {
  return fabs((c->y[i + 1] - c->y[i]) / (c->x[i + 1] - c->x[i]));
}

/* The flame is where T's gradient is over a fiftieth of its steepest. The axis
 * adds a margin to each side. */
static kf_axis close_up_of(const kf_curve *T) {
  double steepest = 0;
  double from = T->x[T->count - 1];
  double to = T->x[0];
  for (int i = 0; i + 1 < T->count; i++)
    steepest = fmax(steepest, slope_after(T, i));
  for (int i = 0; i + 1 < T->count; i++)
    if (slope_after(T, i) >= steepest / 50) {
      from = fmin(from, T->x[i]);
      to = T->x[i + 1];
    }
  const double margin = (to - from) / 4;
  return (kf_axis){.label = "x (mm)",
                   .from = fmax(from - margin, T->x[0]),
                   .to = fmin(to + margin, T->x[T->count - 1])};
}

/* Returns how many charts it filled. */
static int chart_profile(const plotter *p, kf_int_list chosen,
                         kf_chart *charts) {
  const kf_found_flame *flame = p->flames->found[0];
  if (flame->profile_rows < 2) {
    charts[0] = (kf_chart){.x.label = "x (mm)", .y.label = "Temperature (K)"};
    return 1;
  }
  kf_curve curve = {.x = profile_column(p, KF_PROFILE_X, millimetres_per_metre),
                    .y = profile_column(p, KF_PROFILE_T, 1),
                    .count = flame->profile_rows};
  const kf_axis x = close_up_of(&curve);
  const kf_species_table table = {.species = p->c->species,
                                  .rows = curve.count,
                                  .x = curve.x,
                                  .fractions =
                                      flame->profile + KF_PROFILE_FRACTIONS,
                                  .stride = kf_profile_columns(p->c),
                                  .chosen = chosen};
  charts[0] = kf_chart_of_curve(p->arena, x, "Temperature (K)", curve);
  curve.y = profile_column(p, KF_PROFILE_HEAT_RELEASE, 1e-6);
  charts[1] =
      kf_chart_of_curve(p->arena, x, "Heat release (MW/m\u00b3)", curve);
  charts[2] = kf_species_chart(p->arena, &table, x);
  charts[2].large = false;
  return 3;
}

static const double *table_column(const plotter *p, int column, double factor) {
  double *values = KF_NEW(p->arena, double, p->flames->given.count);
  for (size_t i = 0; i < p->flames->given.count; i++)
    values[i] = factor * p->flames->found[i]->row[column];
  return values;
}

static const char *label_of_inflow(const plotter *p) {
  const kf_flame_case *given = &p->flames->given;
  const kf_inflow *inflow = kf_ranging_inflow(given);
  const char *gas = given->settings.type == KF_BURNER_FLAME ? "Inlet"
                    : inflow == given->inflows              ? "Fuel"
                                                            : "Oxidizer";
  return kf_formatted(p->arena, "%s %s", gas,
                      inflow->is_mass_flux ? "mass flux (kg/(m\u00b2 s))"
                                           : "velocity (m/s)");
}

/* Error bars go on the quantities to which the error applies. */
static int chart_range(const plotter *p, kf_chart *charts) {
  const kf_flame_case *given = &p->flames->given;
  const kf_range_plot range = kf_start_range_plot(
      p->arena, p->c, &kf_ranging_inflow(given)->values, label_of_inflow(p),
      given->settings.type != KF_COUNTERFLOW_FLAME);
  const double *errors = table_column(p, KF_FLAME_ERROR, 1);
  if (given->settings.type == KF_FREE_FLAME) {
    charts[0] = kf_chart_over_range(&range, table_column(p, KF_FLAME_SPEED, 1),
                                    errors, "Flame speed (m/s)");
    charts[0].large = true;
    return 1;
  }
  const double *peaks = table_column(p, KF_FLAME_PEAK_T, 1);
  charts[0] = kf_chart_over_range(&range, peaks,
                                  given->seeks_extinction ? NULL : errors,
                                  "Peak temperature (K)");
  charts[1] =
      given->seeks_extinction
          ? kf_chart_over_range(&range,
                                table_column(p, KF_FLAME_STRAIN_RATE, 1),
                                errors, "Strain rate at extinction (1/s)")
          : kf_chart_over_range(&range,
                                table_column(p, KF_FLAME_HEAT_RELEASE, 1e-3),
                                errors, "Heat release (kW/m\u00b2)");
  return 2;
}

void kf_plot_flames(kf_arena *arena, const kf_case *c, const kf_flames *flames,
                    kf_int_list chosen, FILE *out) {
  const plotter p = {arena, c, flames};
  kf_chart charts[3];
  const int count = flames->given.count == 1 ? chart_profile(&p, chosen, charts)
                                             : chart_range(&p, charts);
  const kf_figure figure = {.title = kf_title_of_flames(arena, c, flames),
                            .charts = charts,
                            .count = count};
  kf_write_figure(out, &figure);
}
