#include "cli/input/states_header.h"

#include "cli/input/column_names.h"

typedef struct header {
  kf_states *states;
  kf_place place;
  kf_error *error;
  bool has_capital_T;      /* and so a small t is the time */
  bool has_capital_prefix; /* as in X_H2 */
  double P, density;       /* only their addresses matter */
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

static bool bind_amount(header *h, kf_measure measure, kf_column *column) {
  kf_described_gas *gas = &h->states->gas;
  int species = 0;
  if (!find_species(h, column->name, &species))
    return false;
  if (h->has_capital_prefix && kf_is_cell_centre(column->name))
    return kf_refuse(h->error, h->place,
                     "column %s may be a position or a species; write the "
                     "species in capitals, or rename the position",
                     column->name);
  if (h->first_species && measure != gas->measure)
    return kf_refuse(h->error, h->place,
                     "columns %s and %s are in different bases; use one",
                     h->first_species, column->name);
  h->first_species = h->first_species ? h->first_species : column->name;
  gas->measure = measure;
  column->value = &gas->amounts[species];
  return true;
}

/* True for the columns dt, step and energy. */
static bool bind_cell_scalar(kf_states *states, kf_column *column) {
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

static bool bind_forcing(const header *h, kf_column *column) {
  kf_states *states = h->states;
  int species = -1;
  /* Exactly "e" is the energy, even if the electron is a species. */
  const bool energy = kf_same(column->name + 2, "e") ||
                      (kf_same(column->name + 2, "E") &&
                       kf_find_name(states->species, "E") < 0);
  if (!energy && !find_species(h, column->name, &species))
    return false;
  states->has_forcing = true;
  column->role = KF_FORCING_COLUMN;
  column->value = &states->forcing[1 + species];
  return true;
}

static kf_role role_of(const header *h, const char *name) {
  if (kf_same_ignoring_case(name, "reactor") ||
      kf_same_ignoring_case(name, "basis"))
    return KF_SETTING_COLUMN;
  if ((kf_same(name, "t") && h->has_capital_T) ||
      kf_same_ignoring_case(name, "cell"))
    return KF_LABEL_COLUMN;
  if (!*name || kf_same_ignoring_case(name, "status") ||
      kf_same_ignoring_case(name, "remedies"))
    return KF_UNREAD_COLUMN;
  return kf_only_looks_like_species(h->states->species, name) ? KF_USERS_COLUMN
                                                              : KF_STATE_COLUMN;
}

/* An unknown column is copied to the output, unless it looks like a misnamed
 * species or dt: ignoring that would give a wrong result. */
static bool pass_through(const header *h, kf_column *column) {
  const char *meant = kf_column_meant_by(h->states->csv.arena,
                                         h->states->species, column->name);
  column->role = KF_USERS_COLUMN;
  return !meant ||
         kf_refuse(
             h->error, h->place,
             "unknown column \"%.80s\"; if it is %s, in SI units, name it "
             "so, and otherwise give it a name that is no species or "
             "quantity",
             column->name, meant);
}

static bool bind_column(header *h, kf_column *column) {
  const char *name = column->name;
  column->role = role_of(h, name);
  if (column->role == KF_SETTING_COLUMN)
    column->setting = kf_same_ignoring_case(name, "reactor")
                          ? &h->states->reactor
                          : &h->states->basis;
  if (column->role != KF_STATE_COLUMN || bind_cell_scalar(h->states, column))
    return true;
  for (kf_measure measure = 0; measure < KF_MEASURES; measure++)
    if (has_prefix(name, kf_measure_prefixes[measure]))
      return bind_amount(h, measure, column);
  if (has_prefix(name, "F_"))
    return bind_forcing(h, column);
  column->value = kf_same_ignoring_case(name, "T")         ? &h->states->gas.T
                  : kf_same_ignoring_case(name, "P")       ? &h->P
                  : kf_same_ignoring_case(name, "density") ? &h->density
                                                           : NULL;
  return column->value || pass_through(h, column);
}

static kf_column *column_for(const kf_states *states, const double *value) {
  for (int i = 0; i < states->columns.count; i++)
    if (states->columns.items[i].value == value)
      return &states->columns.items[i];
  return NULL;
}

static bool bind_pressure(const header *h) {
  kf_states *states = h->states;
  kf_column *P = column_for(states, &h->P);
  kf_column *density = column_for(states, &h->density);
  if (states->gas.measure == KF_BY_CONCENTRATION) {
    if (P)
      *P = (kf_column){.name = P->name, .role = KF_UNREAD_COLUMN};
    return !density ||
           kf_refuse(h->error, h->place,
                     "concentrations set the density; remove its column");
  }
  if (!P == !density)
    return kf_refuse(h->error, h->place, "%s one of the columns P and density",
                     states->has_species ? "fractions need"
                                         : "the table needs");
  (P ? P : density)->value = &states->gas.P_or_density;
  states->gas.by_density = !P;
  return true;
}

/* A small t stands for the temperature only if no other column could. */
static bool check_small_t(const header *h) {
  for (int i = 0; !h->has_capital_T && i < h->states->columns.count; i++) {
    const kf_column column = h->states->columns.items[i];
    if (column.role == KF_USERS_COLUMN && kf_may_be_temperature(column.name))
      return kf_refuse(h->error, h->place,
                       "either of the columns t and \"%.80s\" may be the "
                       "temperature; name that one T",
                       column.name);
  }
  return true;
}

static bool has_capital_prefix(kf_names names) {
  for (int i = 0; i < names.count; i++)
    for (kf_measure measure = 0; measure < KF_MEASURES; measure++)
      if (kf_starts_with(names.items[i], kf_measure_prefixes[measure]))
        return true;
  return false;
}

bool kf_read_states_header(kf_states *states, kf_error *error) {
  const kf_csv *csv = &states->csv;
  const kf_names names = {csv->fields.items, csv->fields.count};
  header h = {.states = states,
              .place = kf_lines_place(csv->lines),
              .error = error,
              .has_capital_T = kf_find_exact(names, "T") >= 0,
              .has_capital_prefix = has_capital_prefix(names)};
  for (int i = 0; i < names.count; i++) {
    /* pandas leaves its first column without a name. */
    const char *name = i || *names.items[i] ? names.items[i] : "index";
    kf_column column = {.name = kf_copy_text(csv->arena, name)};
    if (!bind_column(&h, &column))
      return false;
    if (column.value && column_for(states, column.value))
      return kf_refuse(error, h.place, "column %s appears twice", column.name);
    KF_APPEND(csv->arena, states->columns, column);
  }
  states->has_species = h.first_species != NULL;
  if (!states->has_species && !states->may_lack_species)
    return kf_refuse(error, h.place, "no column gives a species, as X_%s would",
                     states->species.items[0]);
  return check_small_t(&h) && bind_pressure(&h);
}
