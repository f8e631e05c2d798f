#include "cli/input/measured.h"

#include "support/formats/csv.h"

#include <math.h>

static const char *const measured_columns[] = {"T", "ignition_delay"};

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
    if (!kf_csv_column(&csv, measured_columns[i],
                       "measured points need T in K and ignition_delay in s",
                       &fields[i], error))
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
