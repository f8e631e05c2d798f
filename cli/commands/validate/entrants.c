#include "cli/commands/validate/entrants.h"

#include "studies/cases/setup.h"

#include <string.h>
#include <unistd.h>

/* A Chemkin mechanism's thermo file may follow it, after a comma. The options
 * that name one mechanism's files or phase are the first's alone. */
static kf_entrant entrant_named(kf_arena *arena, const kf_arguments *arguments,
                                const char *text, bool is_first) {
  static const kf_option of_first[] = {KF_OPTION_PHASE, KF_OPTION_THERMO,
                                       KF_OPTION_TRANSPORT, KF_OPTION_MODEL};
  const char *comma = access(text, F_OK) == 0 ? NULL : strrchr(text, ',');
  kf_entrant entrant = {
      comma ? kf_copy_span(arena, text, (size_t)(comma - text)) : text,
      *arguments, .mechanism = NULL};
  for (int i = 0; !is_first && i < KF_COUNT(of_first); i++)
    entrant.arguments.options[of_first[i]] = NULL;
  if (comma)
    entrant.arguments.options[KF_OPTION_THERMO] = comma + 1;
  entrant.arguments.operands[0] = entrant.name;
  return entrant;
}

static const char *label_for(const kf_validation *v, const kf_entrant *e) {
  for (int i = 0; i < v->entrants.count; i++)
    if (&v->entrants.items[i] != e &&
        kf_same(kf_file_name(v->entrants.items[i].name), kf_file_name(e->name)))
      return e->name;
  return kf_file_name(e->name);
}

static bool load(kf_validation *v, kf_entrant *e, kf_error *error) {
  e->label = label_for(v, e);
  if (!kf_mechanism_of_operand(v->arena, &e->arguments, false, &e->mechanism,
                               error) ||
      !kf_make_model(v->arena, &e->arguments, e->mechanism, &e->model, error))
    return false;
  e->matcher =
      (kf_matcher){v->arena, e->mechanism, kf_model_names(v->arena, e->model),
                   &v->aliases, &e->by_formula};
  return true;
}

static bool is_any_entrants(const kf_validation *v, const char *name) {
  for (int e = 0; e < v->entrants.count; e++)
    if (kf_find_name(v->entrants.items[e].matcher.species, name) >= 0)
      return true;
  return false;
}

/* With several mechanisms, one name may stand for a different one in each. */
static bool check_is_new(const kf_validation *v, kf_alias alias,
                         kf_error *error) {
  for (int i = 0; i < v->aliases.count; i++) {
    const kf_alias old = v->aliases.items[i];
    for (int e = 0; e < v->entrants.count; e++) {
      const kf_names species = v->entrants.items[e].matcher.species;
      const int before = kf_find_name(species, old.ours);
      const int now = kf_find_name(species, alias.ours);
      if (kf_same_ignoring_case(old.theirs, alias.theirs) && before >= 0 &&
          now >= 0 && before != now)
        return kf_fail(error, KF_BAD_INPUT,
                       "--species gives %s as %s and as %s", alias.theirs,
                       old.ours, alias.ours);
    }
  }
  return true;
}

/* Either name may hold an equals sign, as C=CC does. */
static bool read_alias(kf_validation *v, const char *text, kf_error *error) {
  const char *last = strrchr(text, '=');
  int unused = 0;
  if (!last || last == text || !last[1])
    return kf_fail(error, KF_BAD_INPUT,
                   "--species needs THEIRS=OURS, the data's name and then the "
                   "mechanism's, but is \"%.60s\"",
                   text);
  const char *sign = strchr(text, '=');
  while (sign != last && !is_any_entrants(v, sign + 1))
    sign = strchr(sign + 1, '=');
  const kf_alias alias = {kf_copy_span(v->arena, text, (size_t)(sign - text)),
                          sign + 1};
  if (!is_any_entrants(v, alias.ours))
    return kf_choose(v->entrants.items[0].matcher.species, alias.ours,
                     "species", (kf_place){"--species", 0}, &unused, error);
  if (!check_is_new(v, alias, error))
    return false;
  KF_APPEND(v->arena, v->aliases, alias);
  return true;
}

bool kf_load_entrants(kf_validation *v, const kf_arguments *arguments,
                      const char *first, kf_error *error) {
  const kf_text_list *others = &arguments->mechanisms;
  KF_APPEND(v->arena, v->entrants,
            entrant_named(v->arena, arguments, first, true));
  for (int i = 0; i < others->count; i++)
    KF_APPEND(v->arena, v->entrants,
              entrant_named(v->arena, arguments, others->items[i], false));
  for (int e = 0; e < v->entrants.count; e++)
    if (!load(v, &v->entrants.items[e], error))
      return false;
  for (int i = 0; i < arguments->species.count; i++)
    if (!read_alias(v, arguments->species.items[i], error))
      return false;
  return true;
}
