#include "cli/states.h"

typedef struct kf_column {
  const char *name;
  double *value; /* where it goes in the table's last row; NULL to ignore it */
} kf_column;

typedef struct header {
  kf_states *states;
  kf_place place;
  kf_error *error;
  bool of_cells;
  double P, density; /* only their addresses matter */
  const char *first_species;
} header;

static bool has_prefix(const char *name, const char *prefix) {
  return kf_upper(name[0]) == prefix[0] && name[1] == prefix[1];
}

static bool find_species(const header *h, const char *name, int *species) {
  *species = kf_find_name(h->states->species, name + 2);
  return *species >= 0 ||
         kf_refuse(h->error, h->place, "column %s: unknown species \"%s\"%s",
                   name, name + 2,
                   kf_suggest(h->states->species, name + 2).text);
}

static bool aim_at_amount(header *h, kf_measure measure, kf_column *column) {
  kf_described_gas *gas = &h->states->gas;
  int species = 0;
  if (h->first_species && measure != gas->measure)
    return kf_refuse(h->error, h->place,
                     "columns %s and %s are in different bases; use one",
                     h->first_species, column->name);
  if (!find_species(h, column->name, &species))
    return false;
  h->first_species = h->first_species ? h->first_species : column->name;
  gas->measure = measure;
  column->value = &gas->amounts[species];
  return true;
}

/* True for the columns dt, step and energy. */
static bool aim_at_cell_scalar(kf_states *states, kf_column *column) {
  const struct {
    const char *name;
    bool *present;
    double *value;
  } scalars[] = {{"dt", &states->has_dt, &states->dt},
                 {"step", &states->has_step, &states->step},
                 {"energy", &states->has_energy, &states->energy}};
  for (int i = 0; i < KF_COUNT(scalars); i++)
    if (kf_same_ignoring_case(column->name, scalars[i].name)) {
      *scalars[i].present = true;
      column->value = scalars[i].value;
    }
  return column->value != NULL;
}

static bool aim_at_forcing(const header *h, kf_column *column) {
  kf_states *states = h->states;
  int species = -1;
  /* Exactly "e" is the energy, even if the electron is a species. */
  const bool energy = kf_same(column->name + 2, "e") ||
                      (kf_same(column->name + 2, "E") &&
                       kf_find_name(states->species, "E") < 0);
  if (!energy && !find_species(h, column->name, &species))
    return false;
  states->has_forcing = true;
  column->value = &states->forcing[1 + species];
  return true;
}

static bool aim(header *h, kf_column *column) {
  const char *name = column->name;
  if (!*name || kf_same(name, "t") || kf_same_ignoring_case(name, "status") ||
      kf_same_ignoring_case(name, "cell"))
    return true;
  for (kf_measure measure = 0; measure < KF_MEASURES; measure++)
    if (has_prefix(name, kf_measure_prefixes[measure]))
      return aim_at_amount(h, measure, column);
  if (has_prefix(name, "F_") && h->of_cells)
    return aim_at_forcing(h, column);
  if (has_prefix(name, "F_") || aim_at_cell_scalar(h->states, column))
    return h->of_cells ||
           kf_refuse(h->error, h->place,
                     "column %s is only for a table of cells", name);
  column->value = kf_same(name, "T")                       ? &h->states->gas.T
                  : kf_same_ignoring_case(name, "P")       ? &h->P
                  : kf_same_ignoring_case(name, "density") ? &h->density
                                                           : NULL;
  return column->value ||
         kf_refuse(h->error, h->place,
                   "unknown column \"%.80s\"; the columns are T, P or density, "
                   "and X_, Y_ or C_ with a species",
                   name);
}

static kf_column *column_for(const kf_states *states, const double *value) {
  for (int i = 0; i < states->columns.count; i++)
    if (states->columns.items[i].value == value)
      return &states->columns.items[i];
  return NULL;
}

static bool settle_pressure(const header *h) {
  kf_states *states = h->states;
  kf_column *P = column_for(states, &h->P);
  kf_column *density = column_for(states, &h->density);
  if (states->gas.measure == KF_BY_CONCENTRATION) {
    if (P)
      P->value = NULL;
    return !density ||
           kf_refuse(h->error, h->place,
                     "concentrations set the density; remove its column");
  }
  if (states->has_energy)
    return kf_refuse(h->error, h->place,
                     "the energy is per volume, so needs C_ columns");
  if (!P == !density)
    return kf_refuse(h->error, h->place,
                     "fractions need one of the columns P and density");
  (P ? P : density)->value = &states->gas.P_or_density;
  states->gas.by_density = !P;
  return true;
}

static bool read_header(header *h) {
  kf_states *states = h->states;
  const kf_csv *csv = &states->csv;
  for (int i = 0; i < csv->fields.count; i++) {
    kf_column column = {kf_copy_text(csv->arena, csv->fields.items[i]), NULL};
    if (!aim(h, &column))
      return false;
    if (column.value && column_for(states, column.value))
      return kf_refuse(h->error, h->place, "column %s appears twice",
                       column.name);
    KF_APPEND(csv->arena, states->columns, column);
  }
  if (!column_for(states, &states->gas.T))
    return kf_refuse(
        h->error, h->place,
        "the temperature's column is T; t is time, and is ignored");
  if (!h->first_species)
    return kf_refuse(h->error, h->place,
                     "no column gives a species, as X_%s would",
                     states->species.items[0]);
  return settle_pressure(h);
}

bool kf_open_states(kf_arena *arena, const char *path, kf_names species,
                    bool of_cells, kf_states *states, kf_error *error) {
  *states = (kf_states){.species = species,
                        .gas.amounts = KF_NEW(arena, double, species.count),
                        .forcing = KF_NEW(arena, double, species.count + 1)};
  if (!kf_csv_open(arena, path, "T", &states->csv, error))
    return false;
  header h = {.states = states,
              .place = kf_lines_place(states->csv.lines),
              .error = error,
              .of_cells = of_cells};
  return read_header(&h);
}

bool kf_next_state(kf_states *states, bool *found, kf_error *error) {
  kf_csv *csv = &states->csv;
  if (!kf_csv_next(csv, error))
    return false;
  *found = csv->fields.count > 0;
  if (csv->fields.count > states->columns.count)
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "the row has %d fields, but the header has %d",
                     csv->fields.count, states->columns.count);
  for (int i = 0; *found && i < states->columns.count; i++) {
    const kf_column column = states->columns.items[i];
    if (column.value &&
        !kf_csv_number(csv, i, column.name, column.value, error))
      return false;
    if (!*column.name && i < csv->fields.count && *csv->fields.items[i])
      return kf_refuse(error, kf_lines_place(csv->lines),
                       "field %d has a value, but its column has no name",
                       i + 1);
  }
  return true;
}
