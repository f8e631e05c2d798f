#include "cli/commands/validate/chemked_history.h"

#include "cli/commands/validate/quantity.h"
#include "studies/cases/setup.h"
#include "support/formats/csv.h"

#include <math.h>

enum { TIME, VOLUME, COLUMNS };
static const char *const column_names[COLUMNS] = {"time", "volume"};

typedef struct reader {
  kf_arena *arena;
  int columns[COLUMNS];
  double seconds; /* in the unit of time */
  kf_volume_history *history;
  kf_error *error;
} reader;

static bool add_row(const reader *r, const double row[COLUMNS],
                    kf_place place) {
  kf_volume_history *h = r->history;
  const double t = row[TIME] * r->seconds;
  if (!isfinite(t))
    return kf_refuse(r->error, place, "the history's time is %g", t);
  if (!(isfinite(row[VOLUME]) && row[VOLUME] > 0))
    return kf_refuse(r->error, place, "a volume must be positive, but is %g",
                     row[VOLUME]);
  if (h->times.count) {
    const double last = h->times.items[h->times.count - 1];
    /* Files that join a compression to an expansion may repeat the row. */
    if (t == last && row[VOLUME] == h->volumes.items[h->times.count - 1])
      return true;
    if (t <= last)
      return kf_refuse(r->error, place,
                       "the history's times must increase, but %g s follows "
                       "%g s",
                       t, last);
  }
  KF_APPEND(r->arena, h->times, t);
  KF_APPEND(r->arena, h->volumes, row[VOLUME]);
  return true;
}

static bool read_listed_row(const reader *r, const kf_node *list) {
  double row[COLUMNS];
  if (!kf_expect(list, KF_SEQUENCE, "a row of the history", r->error))
    return false;
  for (int i = 0; i < COLUMNS; i++) {
    if (r->columns[i] >= list->children.count)
      return kf_refuse(r->error, list->place, "the row has no column %d",
                       r->columns[i]);
    if (!kf_as_number(list->children.items[r->columns[i]].value,
                      column_names[i], &row[i], r->error))
      return false;
  }
  return add_row(r, row, list->place);
}

static bool read_list(const reader *r, const kf_node *values) {
  if (!kf_expect(values, KF_SEQUENCE, "values", r->error))
    return false;
  for (int i = 0; i < values->children.count; i++) {
    const kf_node *row = values->children.items[i].value;
    if (!read_listed_row(r, row))
      return false;
    if (row->children.count != values->children.items[0].value->children.count)
      return kf_refuse(r->error, row->place,
                       "the row is not as long as the history's first");
  }
  return true;
}

/* The format has commas and no header, but one is harmless. */
static bool read_csv(const reader *r, const kf_node *name) {
  kf_csv csv = {.arena = r->arena, .delimiter = ','};
  if (!kf_lines_open(r->arena, kf_path_in(r->arena, name), &csv.lines,
                     r->error))
    return kf_refuse(r->error, name->place, "%s", r->error->message);
  while (kf_csv_next(&csv, r->error)) {
    double row[COLUMNS];
    if (!csv.fields.count)
      return true;
    if (!r->history->times.count && !kf_scan_number(csv.fields.items[0], row))
      continue;
    for (int i = 0; i < COLUMNS; i++)
      if (!kf_csv_number(&csv, r->columns[i], column_names[i], &row[i],
                         r->error))
        return false;
    if (!add_row(r, row, kf_lines_place(csv.lines)))
      return false;
  }
  return false;
}

static bool read_column(const reader *r, const kf_node *table, const char *key,
                        int *column) {
  const kf_node *description = NULL;
  const kf_node *node = NULL;
  double number = 0;
  if (!kf_require(table, key, &description, r->error) ||
      !kf_require(description, "column", &node, r->error) ||
      !kf_as_number(node, "column", &number, r->error))
    return false;
  if (number < 0 || number > 1000 || number != floor(number))
    return kf_refuse(r->error, node->place,
                     "column must be a whole number from 0, but is %g", number);
  *column = (int)number;
  return true;
}

/* Only ratios of volumes count, so their unit is not read. */
static bool read_table(reader *r, const kf_node *table) {
  const kf_node *unit = NULL;
  const kf_node *values = NULL;
  if (!read_column(r, table, "time", &r->columns[TIME]) ||
      !read_column(r, table, kf_get(table, "volume") ? "volume" : "quantity",
                   &r->columns[VOLUME]) ||
      !kf_require(kf_get(table, "time"), "units", &unit, r->error) ||
      !kf_pint_factor(r->arena, unit->text, KF_OF_TIME, "time", unit->place,
                      &r->seconds, r->error) ||
      !kf_require(table, "values", &values, r->error))
    return false;
  if (r->columns[TIME] == r->columns[VOLUME])
    return kf_refuse(r->error, table->place,
                     "the time and the volume have the same column");
  const kf_node *name = kf_get(values, "filename");
  return (name ? read_csv(r, name) : read_list(r, values)) &&
         (r->history->times.count > 1 ||
          kf_refuse(r->error, values->place,
                    "a volume history needs at least two points"));
}

static bool read_if_of_volume(reader *r, const kf_node *node) {
  const kf_node *type = kf_get(node, "type");
  const kf_node *inner = kf_get(node, "quantity");
  if (type && !kf_same_ignoring_case(type->text, "volume"))
    return true;
  if (r->history->times.count)
    return kf_refuse(r->error, node->place,
                     "the point has a second volume history");
  return read_table(r, kf_get(inner, "values") ? inner : node);
}

bool kf_read_chemked_history(kf_arena *arena, const kf_node *node,
                             kf_volume_history *history, kf_error *error) {
  reader r = {.arena = arena, .history = history, .error = error};
  if (node->kind != KF_SEQUENCE)
    return read_if_of_volume(&r, node);
  for (int i = 0; i < node->children.count; i++)
    if (!read_if_of_volume(&r, node->children.items[i].value))
      return false;
  return true;
}
