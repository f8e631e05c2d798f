#include "cli/output/history.h"

#include "cli/output/plot.h"
#include "support/text.h"

#include <math.h>

enum { MOST_ROWS = 1024, LEADING_COLUMNS = 3 };

static double *column_of(const kf_history *h, int index) {
  return h->columns + index * (MOST_ROWS + 1);
}

kf_history kf_start_history(kf_arena *arena, kf_names species) {
  return (kf_history){
      species,
      KF_NEW(arena, double,
             (species.count + LEADING_COLUMNS) * (MOST_ROWS + 1)),
      .stride = 1};
}

/* Rows are thinned by step number, not by time, so they stay dense during
 * ignition. */
void kf_add_to_history(kf_history *history, const double *row) {
  const int columns = history->species.count + LEADING_COLUMNS;
  if (history->seen && (history->seen - 1) % history->stride == 0)
    history->count++;
  history->seen++;
  if (history->count == MOST_ROWS) {
    for (int c = 0; c < columns; c++)
      for (int i = 0; i < MOST_ROWS / 2; i++)
        column_of(history, c)[i] = column_of(history, c)[2 * i];
    history->count /= 2;
    history->stride *= 2;
  }
  for (int c = 0; c < columns; c++)
    column_of(history, c)[history->count] = row[c];
}

/* Returns how many curves it filled, from the highest peak down. */
static int choose_species(kf_arena *arena, const kf_history *h, const double *t,
                          double least, kf_curve *curves) {
  double *peaks = KF_NEW(arena, double, h->species.count);
  for (int s = 0; s < h->species.count; s++)
    for (int i = 0; i <= h->count; i++)
      peaks[s] = fmax(peaks[s], column_of(h, LEADING_COLUMNS + s)[i]);
  for (int count = 0;; count++) {
    int best = 0;
    for (int s = 1; s < h->species.count; s++)
      best = peaks[s] > peaks[best] ? s : best;
    if (count == KF_MOST_CURVES || peaks[best] <= least)
      return count;
    curves[count] = (kf_curve){.name = h->species.items[best],
                               .x = t,
                               .y = column_of(h, LEADING_COLUMNS + best),
                               .count = h->count + 1};
    peaks[best] = 0;
  }
}

void kf_plot_history(kf_arena *arena, const kf_history *history, FILE *out) {
  static const char *const units[] = {"s", "ms", "\xc2\xb5s", "ns"};
  const int rows = history->count + 1;
  int unit = 0;
  while (unit + 1 < KF_COUNT(units) &&
         column_of(history, 0)[rows - 1] * pow(1000, unit) < 1)
    unit++;
  double *t = KF_NEW(arena, double, rows);
  for (int i = 0; i < rows; i++)
    t[i] = column_of(history, 0)[i] * pow(1000, unit);

  const kf_axis time = {.label = kf_formatted(arena, "Time (%s)", units[unit])};
  const kf_axis fraction = {
      .label = "Mole fraction", .logarithmic = true, .floor = 1e-6};
  const kf_curve temperature = {
      .x = t, .y = column_of(history, 1), .count = rows};
  kf_curve species[KF_MOST_CURVES];
  const kf_chart charts[] = {
      {.x = time,
       .y.label = "Temperature (K)",
       .curves = &temperature,
       .count = 1},
      {.x = time,
       .y = fraction,
       .curves = species,
       .count = choose_species(arena, history, t, fraction.floor, species)}};
  kf_write_svg(out, charts, KF_COUNT(charts));
}
