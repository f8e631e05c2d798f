#include "generator/read/chemkin/search.h"

#include "generator/read/chemkin/parts.h"

#include <string.h>

static bool parse(const kf_chemkin *c, const char *text,
                  kf_chemkin_equation *equation) {
  return kf_parse_chemkin_equation(
      c, (kf_line){kf_copy_text(c->arena, text), {NULL, 0}}, equation);
}

/* Whether the whole has at least the part's amount of each species. */
static bool holds(const kf_amounts *whole, const kf_amounts *part) {
  for (int i = 0; i < part->count; i++)
    if (kf_amount_of(whole, part->items[i].index) < part->items[i].value)
      return false;
  return true;
}

/* Whether the equation is the reaction's, if third bodies and the arrow are
 * ignored. It is a quick test, which spares parsing most equations. */
static bool resembles(const kf_chemkin_equation *wanted, const kf_reaction *r) {
  for (int left = 0; left < 2; left++)
    if (holds(&wanted->sides[left], &r->reactants) &&
        holds(&wanted->sides[!left], &r->products))
      return true;
  return false;
}

static bool same_sides(const kf_chemkin_equation *a,
                       const kf_chemkin_equation *b, bool swapped) {
  for (int i = 0; i < 2; i++)
    if (!holds(&a->sides[i], &b->sides[i != swapped]) ||
        !holds(&b->sides[i != swapped], &a->sides[i]))
      return false;
  return true;
}

static bool same_equation(const kf_chemkin_equation *a,
                          const kf_chemkin_equation *b) {
  return a->has_M == b->has_M &&
         kf_same_ignoring_case(a->bracket ? a->bracket : "",
                               b->bracket ? b->bracket : "") &&
         (same_sides(a, b, false) ||
          ((a->reversible || b->reversible) && same_sides(a, b, true)));
}

bool kf_find_reaction(kf_arena *arena, const kf_chemistry *chemistry,
                      const char *equation, int after, int *reaction,
                      kf_error *error) {
  const kf_chemkin c = {arena, error, .declared = *chemistry,
                        .longest_name = KF_LONGEST_NAME};
  const char *hint = "";
  kf_chemkin_equation wanted;
  *reaction = -1;
  if (!parse(&c, equation, &wanted))
    return kf_fail(error, KF_BAD_INPUT, "\"%.200s\": %s", equation,
                   kf_copy_text(arena, error->message));
  for (int i = chemistry->reactions.count - 1; i >= 0 && i > after; i--) {
    const kf_reaction *r = &chemistry->reactions.items[i];
    kf_chemkin_equation own;
    if (!resembles(&wanted, r))
      continue;
    hint = kf_formatted(arena, "; did you mean %s?", r->label);
    if (parse(&c, r->equation, &own) && same_equation(&wanted, &own))
      *reaction = i;
  }
  return *reaction >= 0 || after >= 0 ||
         kf_fail(error, KF_BAD_INPUT, "no reaction is \"%.200s\"%s", equation,
                 hint);
}
