#include "studies/cases/mixture.h"

#include "studies/cases/setup.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

#define SEPARATORS ",; \t\n"

/* Air is O2 + 3.76 N2. Its argon counts as nitrogen. */
static const double nitrogen_per_oxygen = 3.76;

typedef struct part {
  double amount;
  kf_place place; /* without a file, if it is not given */
} part;

typedef struct reader {
  kf_arena *arena;
  const kf_mechanism *mechanism;
  kf_names species;
  part *parts; /* each species, and then air */
  kf_error *error;
} reader;

/* The name's index in `parts`, or -1. */
static int find_part(const reader *r, const char *name) {
  const int species = kf_find_name(r->species, name);
  return species < 0 && kf_same_ignoring_case(name, "air") ? r->species.count
                                                           : species;
}

/* A decimal comma leaves its digits in front of the next name. */
static bool refuse_name(const reader *r, const char *name, kf_place place) {
  const size_t digits = strspn(name, "0123456789");
  int species = 0;
  if (digits && (!name[digits] || strchr(SEPARATORS, name[digits])))
    return kf_refuse(r->error, place,
                     "stray \"%.*s\"; write decimals with a point", (int)digits,
                     name);
  if (find_part(r, name) >= 0)
    return kf_refuse(r->error, place, "%s needs an amount, such as \"%s:1\"",
                     name, name);
  return kf_choose(r->species, name, "species", place, &species, r->error);
}

/* An override replaces the amount that the file gives. */
static bool add_part(const reader *r, const char *name, part given) {
  const int index = find_part(r, name);
  if (index < 0)
    return refuse_name(r, name, given.place);
  const kf_place earlier = r->parts[index].place;
  if (given.amount < 0 ||
      (earlier.file &&
       (given.place.line || kf_same(earlier.file, given.place.file))))
    return kf_refuse(r->error, given.place, "%s is %s", name,
                     given.amount < 0 ? "negative" : "given twice");
  r->parts[index] = given;
  return true;
}

/* What follows a colon and its number, or NULL if it has no number. */
static const char *after_amount(const char *colon, double *amount) {
  const char *end =
      kf_scan_number(colon + 1 + strspn(colon + 1, " \t"), amount);
  return end && (!*end || strchr(SEPARATORS, *end)) ? end : NULL;
}

/* Reads the first "NAME:AMOUNT", and returns what follows, or NULL on failure.
 * A name may hold commas and colons, so it ends at the first colon that has a
 * number after it. */
static const char *read_pair(const reader *r, const char *text,
                             kf_place place) {
  for (const char *colon = strchr(text, ':'); colon;
       colon = strchr(colon + 1, ':')) {
    part given = {0, place};
    const char *rest = after_amount(colon, &given.amount);
    if (!rest)
      continue;
    char *name = kf_trim(kf_copy_span(r->arena, text, (size_t)(colon - text)));
    return add_part(r, name, given) ? rest : NULL;
  }
  if (strchr(text, ':'))
    kf_report(r->error, KF_BAD_INPUT, place, NULL,
              "\"%.80s\" needs a number after its colon", text);
  else
    refuse_name(r, text, place);
  return NULL;
}

static bool read_pairs(const reader *r, const char *text, kf_place place) {
  while (text && *(text += strspn(text, SEPARATORS)))
    text = read_pair(r, text, place);
  return text != NULL;
}

/* In braces, YAML reads CH4:1 as a key without a value, and it splits a name
 * such as C4H6-1,3 at its comma. */
static bool read_map(const reader *r, const kf_node *map) {
  const char *name = NULL;
  for (int i = 0; i < map->children.count; i++) {
    const kf_child entry = map->children.items[i];
    part given = {0, entry.key->place};
    name = name ? kf_formatted(r->arena, "%.200s,%s", name, entry.key->text)
                : entry.key->text;
    const bool blank = kf_is_blank(entry.value);
    if (blank && !strchr(name, ':') && i + 1 < map->children.count)
      continue;
    if (blank ? !read_pairs(r, name, given.place)
              : !kf_as_number(entry.value, name, &given.amount, r->error) ||
                    !add_part(r, name, given))
      return false;
    name = NULL;
  }
  return true;
}

static bool read_parts(const reader *r, const kf_node *node, const char *what) {
  if (node->kind != KF_SCALAR)
    return kf_expect(node, KF_MAP, what, r->error) && read_map(r, node);
  return find_part(r, node->text) >= 0
             ? add_part(r, node->text, (part){1, node->place})
             : read_pairs(r, node->text, node->place);
}

static bool is_diatomic(const reader *r, int species, const char *element) {
  double atoms = 0;
  for (int e = 0; kf_mechanism_element(r->mechanism, e); e++)
    atoms += fabs(kf_mechanism_atoms(r->mechanism, species,
                                     kf_mechanism_element(r->mechanism, e)));
  return atoms == 2 && kf_mechanism_atoms(r->mechanism, species, element) == 2;
}

/* O2 or N2 by name, or else the only species of that formula, as O2(3) is. */
static bool find_diatomic(const reader *r, const char *element, int *species) {
  const char *name = kf_formatted(r->arena, "%s2", element);
  int count = 0;
  *species = kf_find_name(r->species, name);
  if (*species >= 0)
    return true;
  for (int i = 0; i < r->species.count; i++)
    if (is_diatomic(r, i, element)) {
      *species = i;
      count++;
    }
  return count == 1 ||
         kf_refuse(r->error, r->parts[r->species.count].place,
                   "air is O2 + 3.76 N2, but the mechanism has %s %s; list "
                   "the species instead",
                   count ? "several kinds of" : "no", name);
}

/* `masses` are the species' molar masses, or NULL for amounts in moles. */
static bool add_air(const reader *r, const double *masses) {
  const double air = r->parts[r->species.count].amount;
  int O2 = 0;
  int N2 = 0;
  if (air == 0)
    return true;
  if (!find_diatomic(r, "O", &O2) || !find_diatomic(r, "N", &N2))
    return false;
  const double ratio =
      nitrogen_per_oxygen * (masses ? masses[N2] / masses[O2] : 1);
  r->parts[O2].amount += air / (1 + ratio);
  r->parts[N2].amount += air * ratio / (1 + ratio);
  return true;
}

bool kf_read_mixture(kf_arena *arena, const kf_mechanism *mechanism,
                     const kf_model *model, const kf_node *node,
                     const char *what, bool by_mass, double *fractions,
                     kf_error *error) {
  const kf_names species = kf_model_names(arena, model);
  const reader r = {arena, mechanism, species,
                    KF_NEW(arena, part, species.count + 1), error};
  double total = 0;
  if (!read_parts(&r, node, what) ||
      !add_air(&r, by_mass ? kf_model_molar_masses(model) : NULL))
    return false;
  for (int i = 0; i < species.count; i++)
    total += r.parts[i].amount;
  if (!isnormal(total))
    return kf_refuse(error, node->place, "%s sums to %g", what, total);
  for (int i = 0; i < species.count; i++)
    fractions[i] = r.parts[i].amount / total;
  return true;
}
