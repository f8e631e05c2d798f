#include "cli/commands/validate/shots.h"

#include "cli/commands/validate/quantity.h"
#include "studies/cases/range.h"
#include "studies/cases/setup.h"
#include "support/formats/csv.h"

#include <math.h>
#include <string.h>

enum { T, P, DELAY, PHI, UNCERTAINTY, FIRST_STAGE, RISE, QUANTITIES };

static const char *const names[QUANTITIES] = {"T",
                                              "P",
                                              "ignition_delay",
                                              "phi",
                                              "uncertainty",
                                              "first_stage_delay",
                                              "pressure_rise"};

static const kf_dimensions dimensions[QUANTITIES] = {
    [T] = {.temperature = 1},
    [P] = {.mass = 1, .length = -1, .time = -2},
    [DELAY] = {.time = 1},
    [FIRST_STAGE] = {.time = 1},
    [RISE] = {.time = -1}};

typedef struct column {
  const char *name; /* NULL if the file lacks it */
  int field;
  double factor;
  bool has_unit;
} column;

typedef struct reader {
  kf_arena *arena;
  const kf_arguments *arguments;
  kf_data_set *set;
  kf_csv csv;
  column columns[QUANTITIES];
  KF_LIST(column) fractions;
  kf_error *error;
} reader;

static kf_place here(const reader *r) { return kf_lines_place(r->csv.lines); }

/* Cuts the unit off a heading such as "P (atm)" or "P [atm]". */
static const char *cut_unit(char *heading) {
  char *open = strpbrk(heading, "([");
  const size_t length = strlen(heading);
  if (!open || !strchr(")]", heading[length - 1]))
    return NULL;
  *open = heading[length - 1] = '\0';
  return kf_trim(open + 1);
}

/* Such as P5, P_atm or "pressure", which must not be passed over in favour of
 * the case's value. */
static const char *column_meant_by(const char *name) {
  if (kf_same_ignoring_case(name, "pressure") ||
      (kf_lower(name[0]) == 'p' && kf_lower(name[1]) == kf_upper(name[1])))
    return names[P];
  return kf_nearest(KF_NAMES(names), name);
}

static bool pass_over(const reader *r, const char *name) {
  const char *meant = column_meant_by(name);
  if (meant)
    return kf_refuse(r->error, here(r),
                     "unknown column \"%.60s\"; did you mean \"%s\"?", name,
                     meant);
  kf_print_warning(r->arguments, "%s:%d: the column \"%.60s\" is not used",
                   here(r).file, here(r).line, name);
  return true;
}

static bool read_unit(const reader *r, const char *unit, kf_dimensions of,
                      column *c) {
  c->factor = 1;
  c->has_unit = unit;
  return !unit || kf_pint_factor(r->arena, unit, of, c->name, here(r),
                                 &c->factor, r->error);
}

/* A unit follows a space, since X_CH2(S) has none. */
static bool read_species_heading(reader *r, char *heading, int field) {
  char *space = strrchr(heading, ' ');
  const char *unit = space ? cut_unit(space) : NULL;
  KF_APPEND(r->arena, r->fractions, (column){kf_trim(heading), .field = field});
  return read_unit(r, unit, (kf_dimensions){0},
                   &r->fractions.items[r->fractions.count - 1]);
}

static bool read_heading(reader *r, int field) {
  char *heading = kf_copy_text(r->arena, r->csv.fields.items[field]);
  if (kf_upper(heading[0]) == 'X' && heading[1] == '_')
    return read_species_heading(r, heading, field);
  const char *unit = cut_unit(heading);
  const int index = kf_find_name(KF_NAMES(names), kf_trim(heading));
  if (index < 0)
    return !*heading || pass_over(r, kf_trim(heading));
  column *c = &r->columns[index];
  if (c->name)
    return kf_refuse(r->error, here(r), "column %s is given twice", c->name);
  *c = (column){names[index], .field = field};
  return read_unit(r, unit, dimensions[index], c);
}

static bool read_header(reader *r) {
  static const char *const keys[] = {"T (K)", "T [K]", "T(K)", "T[K]", "T"};
  bool open = false;
  for (int i = 0; !open && i < KF_COUNT(keys); i++)
    open = kf_csv_open(r->arena, r->set->path, keys[i], &r->csv, r->error);
  if (!open)
    return kf_fail(r->error, r->error->status,
                   "%.*sexpected a header with the column T or \"T (K)\", "
                   "split by commas, semicolons or tabs",
                   (int)r->error->place_length, r->error->message);
  for (int i = 0; open && i < r->csv.fields.count; i++)
    open = read_heading(r, i);
  return open &&
         (r->columns[DELAY].name ||
          kf_refuse(r->error, here(r), "there is no column %s", names[DELAY]));
}

static bool is_given(const reader *r, column c) {
  return c.name && c.field < r->csv.fields.count &&
         *r->csv.fields.items[c.field];
}

static bool read_number(reader *r, column c, bool may_be_zero, double *value) {
  if (!kf_csv_number(&r->csv, c.field, c.name, value, r->error))
    return false;
  *value *= c.factor;
  return (isfinite(*value) && (may_be_zero ? *value >= 0 : *value > 0)) ||
         kf_refuse(r->error, here(r), "%s must be positive, but is %g", c.name,
                   *value);
}

static kf_node *scalar(const reader *r, const char *text) {
  return kf_new_node(r->arena, KF_SCALAR, kf_copy_text(r->arena, text),
                     here(r));
}

static bool set_number(const reader *r, kf_node *state, const char *key,
                       double value) {
  return kf_override(r->arena, state, key, scalar(r, kf_exact(value).text),
                     r->error);
}

/* Fractions that fall short of 1 have usually left out the bath gas. */
static bool read_fractions(reader *r, kf_shot *shot) {
  double sum = 0;
  kf_node *X = kf_new_node(r->arena, KF_MAP, "", here(r));
  for (int i = 0; i < r->fractions.count; i++) {
    const column c = r->fractions.items[i];
    double fraction = 0;
    if (!read_number(r, c, true, &fraction))
      return false;
    sum += fraction;
    KF_APPEND(
        r->arena, X->children,
        (kf_child){scalar(r, c.name + 2), scalar(r, kf_exact(fraction).text)});
  }
  if (sum < 0.99)
    KF_APPEND(r->arena, shot->notes,
              kf_formatted(r->arena,
                           "the X_ columns sum to %.4g, and are scaled to 1",
                           sum));
  return kf_override(r->arena, shot->state, "X", X, r->error);
}

static bool read_pressure(reader *r, const kf_node *shared, kf_shot *shot) {
  const kf_node *node = kf_get(shared, "P");
  if (r->columns[P].name)
    return read_number(r, r->columns[P], false, &shot->P);
  return node && node->kind == KF_SCALAR
             ? kf_positive_measure(node, KF_OF_PRESSURE, "P", &shot->P,
                                   r->error)
             : kf_refuse(r->error, here(r),
                         "there is no column P, and the case has no single P");
}

/* X_ columns replace the case's whole mixture, and any phi is then a label. */
static bool read_state(reader *r, kf_shot *shot) {
  const kf_node *shared = kf_get(r->set->case_root, "state");
  double phi = 0;
  shot->state = shared && !r->fractions.count
                    ? kf_copy_node(r->arena, shared)
                    : kf_new_node(r->arena, KF_MAP, "", here(r));
  if (!read_number(r, r->columns[T], false, &shot->T) ||
      !read_pressure(r, shared, shot) ||
      !set_number(r, shot->state, "T", shot->T) ||
      !set_number(r, shot->state, "P", shot->P))
    return false;
  if (r->fractions.count)
    return read_fractions(r, shot);
  return !r->columns[PHI].name ||
         (read_number(r, r->columns[PHI], false, &phi) &&
          set_number(r, shot->state, "phi", phi));
}

static bool read_optional(reader *r, int quantity, double *value) {
  return !is_given(r, r->columns[quantity]) ||
         read_number(r, r->columns[quantity], true, value);
}

/* No shock tube or RCM has such values in SI, so the heading lacks its unit. */
static bool check_units(const reader *r, const kf_shot *shot) {
  const column *pressure = &r->columns[P];
  if (pressure->name && !pressure->has_unit && shot->P < 1000)
    return kf_refuse(
        r->error, here(r),
        "P is only %g Pa; put its unit in the heading, as in \"P (atm)\"",
        shot->P);
  return r->columns[DELAY].has_unit || shot->delay < 10 ||
         kf_refuse(r->error, here(r),
                   "the delay is as long as %g s; put its unit in the heading, "
                   "as in \"ignition_delay (us)\"",
                   shot->delay);
}

static bool read_shot(reader *r, int width, kf_shot *shot) {
  if (r->csv.fields.count > width)
    return kf_refuse(r->error, here(r),
                     "the row has more fields than the header");
  if (!read_state(r, shot) ||
      !read_number(r, r->columns[DELAY], false, &shot->delay) ||
      !check_units(r, shot) || !read_optional(r, UNCERTAINTY, &shot->above) ||
      !read_optional(r, FIRST_STAGE, &shot->first_stage) ||
      !read_optional(r, RISE, &shot->pressure_rise))
    return false;
  shot->below = shot->above;
  if (is_given(r, r->columns[RISE]))
    shot->place_of_rise = here(r);
  return shot->above <= 1 ||
         kf_refuse(r->error, here(r),
                   "uncertainty is a fraction of the delay, but is %g; for "
                   "percent, name the column \"uncertainty (%%)\"",
                   shot->above);
}

/* The comments that open the file stand for a ChemKED file's reference. */
static bool read_source(const reader *r) {
  kf_text source = {.arena = r->arena};
  kf_file file;
  if (!kf_read_file(r->arena, r->set->path, &file, r->error))
    return false;
  for (const char *line = NULL;
       (line = kf_cut_line(&file.text)) && kf_starts_with(line, "# ");)
    kf_put(&source, line + 1);
  r->set->reference = kf_trim(kf_string(&source));
  return true;
}

bool kf_read_shots(kf_arena *arena, const kf_arguments *arguments,
                   kf_data_set *set, kf_error *error) {
  reader r = {arena, arguments, set, .error = error};
  if (!read_source(&r) || !read_header(&r))
    return false;
  const kf_place header = here(&r);
  for (const int width = r.csv.fields.count; kf_csv_next(&r.csv, error);) {
    kf_shot shot = {.place = here(&r)};
    if (!r.csv.fields.count)
      return set->shots.count ||
             kf_refuse(error, header, "no shots follow the header");
    if (!read_shot(&r, width, &shot))
      return false;
    KF_APPEND(arena, set->shots, shot);
  }
  return false;
}
