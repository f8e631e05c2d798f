#include "cli/commands/validate/matching.h"

#include <math.h>
#include <string.h>

/* What mechanisms add to a ground state's name for its excited state. */
static const char *const excited_suffixes[] = {"*",   "V",   "EX", "X",  "E",
                                               "(A)", "A",   "_A", "-A", "STAR",
                                               "_EX", "-EX", "S"};

/* Files list some species at such a fraction only to name them. */
static const double negligible = 1e-8;

static bool has_formula(const kf_matcher *m, int species,
                        const kf_formula *formula) {
  double unmatched = 0;
  for (int i = 0; i < formula->count; i++)
    unmatched += formula->elements[i].atoms;
  const char *symbol = NULL;
  for (int e = 0; (symbol = kf_mechanism_element(m->mechanism, e)); e++) {
    double wanted = 0;
    for (int i = 0; i < formula->count; i++)
      if (kf_same_ignoring_case(formula->elements[i].symbol, symbol))
        wanted = formula->elements[i].atoms;
    if (fabs(kf_mechanism_atoms(m->mechanism, species, symbol) - wanted) > 1e-6)
      return false;
    unmatched -= wanted;
  }
  return formula->count && unmatched < 1e-6;
}

static bool is_excited_state_of(const char *name, const char *ground) {
  for (; *ground; name++, ground++)
    if (kf_lower(*name) != kf_lower(*ground))
      return false;
  return kf_find_name(KF_NAMES(excited_suffixes), name) >= 0;
}

/* O2X is excited O2, but C3H4-A is an isomer of C3H4, so only a molecule of
 * one or two atoms is taken to have excited states. */
static bool is_excited(const kf_matcher *m, int species,
                       const kf_formula *formula) {
  double atoms = 0;
  for (int i = 0; i < formula->count; i++)
    atoms += formula->elements[i].atoms;
  for (int i = 0; atoms <= 2 && i < m->species.count; i++)
    if (is_excited_state_of(m->species.items[species], m->species.items[i]) &&
        has_formula(m, i, formula))
      return true;
  return false;
}

static kf_int_list isomers(const kf_matcher *m, const kf_formula *formula,
                           bool excited) {
  kf_int_list found = {.count = 0};
  for (int i = 0; i < m->species.count; i++)
    if (has_formula(m, i, formula) && is_excited(m, i, formula) == excited)
      KF_APPEND(m->arena, found, i);
  return found;
}

static int aliased(const kf_matcher *m, const char *name) {
  for (int i = 0; i < m->aliases->count; i++) {
    const kf_alias alias = m->aliases->items[i];
    if (kf_same_ignoring_case(alias.theirs, name) &&
        kf_find_name(m->species, alias.ours) >= 0)
      return kf_find_name(m->species, alias.ours);
  }
  return -1;
}

/* The species that --species, or else the name itself, gives; or -1. */
static int species_named(const kf_matcher *m, const char *name) {
  const int species = aliased(m, name);
  return species >= 0 ? species : kf_find_name(m->species, name);
}

const char *kf_with_aliases(const kf_matcher *m, const char *text) {
  static const char separators[] = ",; \t\n";
  kf_text changed = {.arena = m->arena};
  if (aliased(m, text) >= 0)
    return m->species.items[aliased(m, text)];
  while (*text) {
    const char *colon = text + strcspn(text, ":");
    const char *next = colon + strspn(colon, ": \t");
    next += strcspn(next, separators);
    next += strspn(next, separators);
    const int species = aliased(
        m, kf_trim(kf_copy_span(m->arena, text, (size_t)(colon - text))));
    if (species >= 0) {
      kf_put(&changed, m->species.items[species]);
      text = colon;
    }
    kf_put_span(&changed, text, (size_t)(next - text));
    text = next;
  }
  return kf_string(&changed);
}

/* In quotes if a shell could change it. */
static const char *option_for(kf_arena *arena, const char *name) {
  kf_text escaped = {.arena = arena};
  const char *quote = "";
  for (const char *c = name; *c; c++) {
    if (!kf_is_word_character(*c) && !strchr("-+,.", *c))
      quote = "'";
    if (*c == '\'')
      kf_put(&escaped, "'\\'");
    kf_put_span(&escaped, c, 1);
  }
  return kf_formatted(arena, "--species %s%s=NAME%s", quote,
                      kf_string(&escaped), quote);
}

static bool refuse_to_guess(const kf_matcher *m, const kf_component *c,
                            kf_int_list candidates, kf_error *error) {
  const char *option = option_for(m->arena, c->name);
  kf_text names = {.arena = m->arena};
  if (!candidates.count)
    return kf_refuse(error, c->place,
                     "the mechanism has no species named %s%s; if it has it "
                     "under another name, give %s",
                     c->name, c->formula.count ? ", or with its formula" : "",
                     option);
  for (int i = 0; i < candidates.count && names.length < 500; i++)
    kf_print(&names, "%s%s",
             !i                         ? ""
             : i + 1 < candidates.count ? ", "
                                        : " or ",
             m->species.items[candidates.items[i]]);
  return kf_refuse(error, c->place, "%s could be %s; choose with %s", c->name,
                   kf_string(&names), option);
}

static bool match_by_formula(const kf_matcher *m, const kf_component *c,
                             int *species, kf_error *error) {
  const kf_int_list candidates = isomers(m, &c->formula, false);
  if (candidates.count != 1)
    return refuse_to_guess(m, c, candidates, error);
  *species = candidates.items[0];
  const char *line = kf_formatted(
      m->arena, "%s is taken to be %s, the only species with its formula",
      c->name, m->species.items[*species]);
  if (kf_find_exact((kf_names){m->by_formula->items, m->by_formula->count},
                    line) < 0)
    KF_APPEND(m->arena, *m->by_formula, line);
  return true;
}

/* If a blend holds two isomers and the mechanism one, the formula cannot tell
 * which of them that is. */
static bool check_not_shared(const kf_matcher *m, const kf_shot *shot,
                             const kf_component *c, int species,
                             kf_error *error) {
  for (int i = 0; i < shot->mixture.count; i++) {
    const kf_component *other = &shot->mixture.items[i];
    const int named = species_named(m, other->name);
    if (!kf_same(other->name, c->name) &&
        (named < 0 ? has_formula(m, species, &other->formula)
                   : named == species))
      return kf_refuse(error, c->place,
                       "%s and %s both have the formula of %s; choose with %s",
                       c->name, other->name, m->species.items[species],
                       option_for(m->arena, c->name));
  }
  return true;
}

static void note_other_formula(const kf_matcher *m, const kf_component *c,
                               int species, kf_text_list *notes) {
  if (c->formula.count && !has_formula(m, species, &c->formula))
    KF_APPEND(
        m->arena, *notes,
        kf_formatted(
            m->arena,
            "line %d gives %s a formula that the mechanism's %s does not have",
            c->place.line, c->name, m->species.items[species]));
}

bool kf_match_mixture(const kf_matcher *m, const kf_shot *shot, double *amounts,
                      kf_text_list *notes, kf_error *error) {
  for (int i = 0; i < shot->mixture.count; i++) {
    const kf_component *c = &shot->mixture.items[i];
    int species = species_named(m, c->name);
    if (species < 0 && c->amount < negligible &&
        !isomers(m, &c->formula, false).count) {
      KF_APPEND(m->arena, *notes,
                kf_formatted(m->arena, "a trace of %s is left out", c->name));
      continue;
    }
    if (species < 0 && !(match_by_formula(m, c, &species, error) &&
                         check_not_shared(m, shot, c, species, error)))
      return false;
    note_other_formula(m, c, species, notes);
    amounts[species] += c->amount;
  }
  return true;
}

static const char *ground_state_of(const char *name) {
  return is_excited_state_of(name, "OH")   ? "OH"
         : is_excited_state_of(name, "CH") ? "CH"
                                           : NULL;
}

/* A target has no InChI, but its name is usually its formula. */
static bool match_plain_target(const kf_matcher *m, const char *name,
                               kf_place place, int *species, kf_error *error) {
  const kf_component c = {name, kf_parse_formula(name), .place = place};
  *species = species_named(m, name);
  return *species >= 0 || match_by_formula(m, &c, species, error);
}

bool kf_match_target(const kf_matcher *m, const char *name, kf_place place,
                     int *species, kf_text_list *notes, kf_error *error) {
  const char *ground = ground_state_of(name);
  if (!ground || aliased(m, name) >= 0)
    return match_plain_target(m, name, place, species, error);
  const kf_component c = {name, kf_parse_formula(ground), .place = place};
  const kf_int_list excited = isomers(m, &c.formula, true);
  *species = kf_find_name(m->species, name);
  if (*species >= 0 && has_formula(m, *species, &c.formula))
    return true;
  if (excited.count) {
    *species = excited.items[0];
    return excited.count == 1 || refuse_to_guess(m, &c, excited, error);
  }
  KF_APPEND(m->arena, *notes,
            kf_formatted(m->arena,
                         "the mechanism has no excited %s, so ground-state %s "
                         "is used",
                         ground, ground));
  return match_plain_target(m, ground, place, species, error);
}
