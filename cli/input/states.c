#include "cli/input/states.h"

#include "cli/input/states_header.h"
#include "support/formats/cell_table.h"
#include "support/number.h"

#include <string.h>

static const char *field_of(const kf_csv *csv, int column) {
  return column < csv->fields.count ? csv->fields.items[column] : "";
}

static bool read_setting(const kf_csv *csv, int field, kf_column column,
                         kf_error *error) {
  const char *text = field_of(csv, field);
  if (!*column.setting)
    *column.setting = kf_copy_text(csv->arena, text);
  return kf_same_ignoring_case(text, *column.setting) ||
         kf_refuse(
             error, kf_lines_place(csv->lines),
             "the %s is \"%.60s\" here, but \"%.60s\" above; a table takes one",
             column.name, text, *column.setting);
}

static bool read_field(kf_csv *csv, int field, kf_column column,
                       kf_error *error) {
  if (column.value)
    return kf_csv_number(csv, field, column.name, column.value, error);
  if (column.setting)
    return read_setting(csv, field, column, error);
  return *column.name || !*field_of(csv, field) ||
         kf_refuse(error, kf_lines_place(csv->lines),
                   "field %d has a value, but its column has no name",
                   field + 1);
}

bool kf_next_state(kf_states *states, bool *found, kf_error *error) {
  kf_csv *csv = &states->csv;
  if (!states->first_row_waits && !kf_csv_next(csv, error))
    return false;
  states->first_row_waits = false;
  *found = csv->fields.count > 0;
  if (csv->fields.count > states->columns.count)
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "the row has %d fields, but the header has %d",
                     csv->fields.count, states->columns.count);
  for (int i = 0; *found && i < states->columns.count; i++)
    if (!read_field(csv, i, states->columns.items[i], error))
      return false;
  return true;
}

static bool check_basis(const kf_states *states, kf_place header,
                        kf_error *error) {
  if (states->basis)
    return (kf_same_ignoring_case(states->basis, KF_HOST_BASIS) &&
            states->gas.measure == KF_BY_MASS) ||
           kf_refuse(error, states->first_row,
                     "the basis can only be " KF_HOST_BASIS
                     ", with Y_ columns");
  return !states->has_energy || states->gas.measure == KF_BY_CONCENTRATION ||
         kf_refuse(error, header,
                   "the energy is per volume, so needs C_ columns");
}

static bool open_table(kf_arena *arena, const char *path, kf_names species,
                       bool may_lack_species, kf_states *states,
                       kf_error *error) {
  *states = (kf_states){.species = species,
                        .may_lack_species = may_lack_species,
                        .gas.amounts = KF_NEW(arena, double, species.count),
                        .forcing = KF_NEW(arena, double, species.count + 1),
                        .carried.arena = arena};
  if (!kf_csv_open(arena, path, "T", &states->csv, error) ||
      !kf_read_states_header(states, error))
    return false;
  const kf_place header = kf_lines_place(states->csv.lines);
  bool found = false;
  if (!kf_next_state(states, &found, error))
    return false;
  states->first_row = kf_lines_place(states->csv.lines);
  states->first_row_waits = true;
  return !found || check_basis(states, header, error);
}

bool kf_open_states(kf_arena *arena, const char *path, kf_names species,
                    kf_states *states, kf_error *error) {
  return open_table(arena, path, species, false, states, error);
}

bool kf_open_conditions(kf_arena *arena, const char *path, kf_names species,
                        kf_states *states, kf_error *error) {
  return open_table(arena, path, species, true, states, error);
}

/* The output has decimal points, and a quote keeps a spreadsheet from taking
 * text for a formula. */
const char *kf_carried_field(kf_states *states, int column) {
  const char *field = field_of(&states->csv, column);
  double number = 0;
  states->carried.length = 0;
  kf_print(&states->carried, "'%s", field);
  char *quoted = kf_string(&states->carried);
  char *comma = states->csv.mark == ',' ||
                        (!states->csv.mark && states->csv.delimiter != ',')
                    ? strchr(quoted, ',')
                    : NULL;
  if (comma)
    *comma = '.';
  if (kf_parse_number(quoted + 1, &number))
    return quoted + 1;
  if (comma)
    *comma = ',';
  return *field && strchr("=+-@", *field) ? quoted : field;
}
