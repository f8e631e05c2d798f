#include "cli/output/species_plot.h"

#include "cli/output/curves.h"
#include "studies/cases/range.h"

#include <math.h>

static double fraction_at(const kf_species_table *t, int row, int species) {
  return t->fractions[(size_t)row * t->stride + (size_t)species];
}

typedef struct span {
  double least, peak;
} span;

static span span_of(const kf_species_table *t, int species) {
  span s = {1, 0};
  for (int row = 0; row < t->rows; row++) {
    s.least = fmin(s.least, fraction_at(t, row, species));
    s.peak = fmax(s.peak, fraction_at(t, row, species));
  }
  return s;
}

/* A diluent's mole fraction changes with the number of moles, which tells
 * nothing of the chemistry. So a species that stays within a quarter of its
 * peak comes after all those that do not. */
kf_int_list kf_most_changed_species(kf_arena *arena,
                                    const kf_species_table *t) {
  double *keys = KF_NEW(arena, double, t->species.count);
  double largest = 0;
  for (int s = 0; s < t->species.count; s++) {
    const span x = span_of(t, s);
    const bool steady = x.least > 0.75 * x.peak;
    largest = steady ? largest : fmax(largest, x.peak);
    keys[s] = steady ? 1 - x.peak : x.least - x.peak;
  }
  const int *order = kf_ascending_order(arena, keys, t->species.count);
  const double faintest = fmax(1e-12, 1e-5 * largest);
  kf_int_list chosen = {.count = 0};
  for (int i = 0; i < t->species.count && chosen.count < KF_MOST_CURVES; i++)
    if (span_of(t, order[i]).peak > faintest)
      KF_APPEND(arena, chosen, order[i]);
  return chosen;
}

/* A linear axis starts at zero. A logarithmic one reaches two decades or more
 * below the lowest peak. */
static kf_axis fraction_axis(const kf_species_table *t, kf_int_list chosen) {
  span peaks = {1, 0};
  for (int i = 0; i < chosen.count; i++) {
    const double peak = span_of(t, chosen.items[i]).peak;
    peaks.least = peak > 0 ? fmin(peaks.least, peak) : peaks.least;
    peaks.peak = fmax(peaks.peak, peak);
  }
  const double bottom = fmin(1e-2 * peaks.least, 1e-4 * peaks.peak);
  if (peaks.peak <= 10 * peaks.least)
    return (kf_axis){.label = "Mole fraction", .to = 1.04 * peaks.peak};
  return (kf_axis){.label = "Mole fraction",
                   .logarithmic = true,
                   .floor = pow(10, floor(log10(fmax(bottom, 1e-30))))};
}

kf_chart kf_species_chart(kf_arena *arena, const kf_species_table *t,
                          kf_axis x) {
  const kf_int_list chosen =
      t->chosen.count ? t->chosen : kf_most_changed_species(arena, t);
  kf_curve *curves = KF_NEW(arena, kf_curve, chosen.count);
  for (int c = 0; c < chosen.count; c++) {
    curves[c] = kf_curve_through(arena, t->x, t->fractions + chosen.items[c],
                                 t->stride, t->rows);
    curves[c].name = t->species.items[chosen.items[c]];
  }
  return (kf_chart){.x = x,
                    .y = fraction_axis(t, chosen),
                    .curves = curves,
                    .count = chosen.count,
                    .large = true};
}
