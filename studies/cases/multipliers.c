#include "studies/cases/multipliers.h"

#include "support/text.h"

#include <math.h>

typedef struct reader {
  kf_mechanism *mechanism;
  int count;         /* of reactions */
  kf_child *entries; /* the one that names each reaction, or zeros */
  kf_error *error;
} reader;

/* Gives the library's message the place in the case. */
static bool succeeded(kf_status status, kf_place place, kf_error *error) {
  return status == KF_OK ||
         (status == KF_BAD_INPUT &&
          kf_refuse(error, place, "in multipliers, %s", error->message));
}

/* An override replaces what the file says, however each names the reaction. */
static bool assign(const reader *r, kf_child entry, int reaction) {
  const kf_node *earlier = r->entries[reaction].key;
  if (earlier && kf_same(earlier->place.file, entry.key->place.file))
    return kf_refuse(r->error, entry.key->place,
                     "reaction %d has two multipliers, as \"%.200s\" and as "
                     "\"%.200s\"",
                     reaction + 1, earlier->text, entry.key->text);
  if (!earlier || !entry.key->place.line)
    r->entries[reaction] = entry;
  return true;
}

static bool assign_by_number(const reader *r, kf_child entry, double number) {
  if (number < 1 || number > r->count || number != floor(number))
    return kf_refuse(
        r->error, entry.key->place,
        "there is no reaction %.60s; they are numbered from 1 to %d",
        entry.key->text, r->count);
  if (kf_is_blank(entry.value))
    return kf_refuse(r->error, entry.key->place,
                     "stray \"%s\" in multipliers; write decimals with a point",
                     entry.key->text);
  return assign(r, entry, (int)number - 1);
}

static bool assign_by_equation(const reader *r, kf_child entry) {
  if (kf_is_blank(entry.value))
    return kf_refuse(r->error, entry.key->place,
                     "\"%.200s\" has no multiplier; put a colon and a space "
                     "before it, and quotes round an equation with commas",
                     entry.key->text);
  for (int reaction = -1;;) {
    if (!succeeded(kf_mechanism_find_reaction(r->mechanism, entry.key->text,
                                              reaction, &reaction, r->error),
                   entry.key->place, r->error))
      return false;
    if (reaction < 0)
      return true;
    if (!assign(r, entry, reaction))
      return false;
  }
}

static bool multiply(const reader *r, int reaction, bool compiled) {
  const kf_node *value = r->entries[reaction].value;
  double factor = 1;
  if (!kf_as_number(value, "a multiplier", &factor, r->error))
    return false;
  if (compiled && factor != 1)
    return kf_refuse(r->error, value->place,
                     "multipliers cannot change the rates in compiled code; "
                     "leave out --model, or in Python `library`");
  return succeeded(
      kf_mechanism_multiply_rate(r->mechanism, reaction, factor, r->error),
      value->place, r->error);
}

bool kf_apply_multipliers(kf_arena *arena, const kf_node *map, bool compiled,
                          kf_mechanism *mechanism, kf_error *error) {
  if (!map || kf_is_blank(map))
    return true;
  if (!kf_expect(map, KF_MAP, "multipliers", error))
    return false;
  reader r = {mechanism, 0, NULL, error};
  while (kf_mechanism_equation(mechanism, r.count))
    r.count++;
  r.entries = KF_NEW(arena, kf_child, r.count);
  for (int i = 0; i < map->children.count; i++) {
    const kf_child entry = map->children.items[i];
    double number = 0;
    if (!(kf_parse_number(entry.key->text, &number)
              ? assign_by_number(&r, entry, number)
              : assign_by_equation(&r, entry)))
      return false;
  }
  for (int i = 0; i < r.count; i++)
    if (r.entries[i].key && !multiply(&r, i, compiled))
      return false;
  return true;
}
