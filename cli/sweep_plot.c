#include "cli/sweep_plot.h"

#include "cli/csv.h"
#include "cli/plot.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

static const char *const measured_columns[] = {"T", "ignition_delay"};

static bool find_column(const kf_csv *csv, const char *name, int *field,
                        kf_error *error) {
  const kf_names header = {csv->fields.items, csv->fields.count};
  *field = kf_find_name(header, name);
  if (*field < 0)
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "there is no column %s; measured points need T in K and "
                     "ignition_delay in s",
                     name);
  const kf_names later = {header.items + *field + 1, header.count - *field - 1};
  return kf_find_name(later, name) < 0 ||
         kf_refuse(error, kf_lines_place(csv->lines),
                   "column %s is given twice", name);
}

static bool read_positive(kf_csv *csv, int field, const char *name,
                          double *value, kf_error *error) {
  return kf_csv_number(csv, field, name, value, error) &&
         ((isnormal(*value) && *value > 0) ||
          kf_refuse(error, kf_lines_place(csv->lines),
                    "%s must be positive, but is %g", name, *value));
}

/* A row without a delay did not ignite, as in a sweep's own table. */
static bool read_point(kf_csv *csv, const int fields[2], int width,
                       kf_measured *measured, kf_error *error) {
  double values[2];
  if (csv->fields.count > width)
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "the row has more fields than the header");
  if (fields[1] >= csv->fields.count || !*csv->fields.items[fields[1]] ||
      kf_same_ignoring_case(csv->fields.items[fields[1]], "nan"))
    return true;
  for (int i = 0; i < 2; i++)
    if (!read_positive(csv, fields[i], measured_columns[i], &values[i], error))
      return false;
  KF_APPEND(csv->arena, measured->x, 1000 / values[0]);
  KF_APPEND(csv->arena, measured->delays, values[1]);
  return true;
}

bool kf_read_measured(kf_arena *arena, const char *path, kf_measured *measured,
                      kf_error *error) {
  kf_csv csv;
  int fields[2];
  if (!kf_csv_open(arena, path, "T", &csv, error))
    return false;
  for (int i = 0; i < 2; i++)
    if (!find_column(&csv, measured_columns[i], &fields[i], error))
      return false;
  measured->name = kf_file_name(path);
  for (const int width = csv.fields.count; kf_csv_next(&csv, error);) {
    if (!csv.fields.count)
      return measured->x.count > 0 || kf_refuse(error, ((kf_place){path, 0}),
                                                "it has no measured points");
    if (!read_point(&csv, fields, width, measured, error))
      return false;
  }
  return false;
}

static int by_first(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) -
         (*(const double *)a < *(const double *)b);
}

/* The grid's ranges, from the one that changes fastest. */
enum { BY_T, BY_LEVEL, BY_PHI, DIMENSIONS };

typedef struct layout {
  const kf_grid *grid;
  const kf_range *ranges[DIMENSIONS];
  int along; /* those before it have one value each */
} layout;

/* Curves run along T, unless that is fixed and nothing is laid over them. */
static layout layout_of(const kf_grid *grid, bool overlaid) {
  layout l = {grid, {&grid->T, &grid->P_or_density, &grid->phi}, BY_T};
  while (!overlaid && grid->count > 1 && l.ranges[l.along]->count == 1)
    l.along++;
  return l;
}

static double abscissa(const layout *l, int i) {
  const double value = l->ranges[l->along]->items[i];
  if (l->along == BY_LEVEL && !l->grid->by_density)
    return value / KF_ATMOSPHERE;
  return l->along == BY_T ? 1000 / value : value;
}

static kf_axis axis_of(const layout *l) {
  if (l->along == BY_LEVEL)
    return (kf_axis){l->grid->by_density ? "Density (kg/m\xc2\xb3)" : "P (atm)",
                     true, 1e-15, 0};
  return (kf_axis){.label = l->along == BY_T ? "1000 / T (1/K)" : "phi"};
}

static const char *name_of_curve(kf_arena *arena, const layout *l,
                                 kf_conditions at, double level) {
  kf_text name = {.arena = arena};
  if (l->along != BY_T)
    kf_print(&name, ", %.6g K", at.T);
  if (l->along != BY_LEVEL && l->grid->by_density)
    kf_print(&name, ", %.4g kg/m\xc2\xb3", level);
  else if (l->along != BY_LEVEL)
    kf_print(&name, ", %.4g atm", level / KF_ATMOSPHERE);
  if (l->along != BY_PHI && l->grid->by_phi)
    kf_print(&name, ", phi %.4g", at.phi);
  return kf_string(&name) + 2;
}

/* A list may be in any order. */
static kf_curve curve_of(kf_arena *arena, const layout *l,
                         const kf_delays *found, int index) {
  const int count = l->ranges[l->along]->count;
  const size_t first = (size_t)index * (size_t)count;
  const kf_range *levels = l->ranges[BY_LEVEL];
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
