/* Checks that duplicate reactions are marked, and that every marked reaction
 * has a duplicate. */
#include "generator/read/common/checks.h"

/* The limit on reactions among one set of species, since each is compared with
 * every other. */
enum { MOST_WITH_SAME_SPECIES = 200 };

static bool proportional(const kf_amounts *a, const kf_amounts *b,
                         double ratio) {
  for (int i = 0; i < a->count; i++)
    if (fabs(kf_amount_of(b, a->items[i].index) - ratio * a->items[i].value) >
        1e-8 * ratio * a->items[i].value)
      return false;
  return a->count == b->count;
}

static bool has_sides(const kf_reaction *r, const kf_amounts *reactants,
                      const kf_amounts *products) {
  const double ratio =
      kf_total_amount(reactants) / kf_total_amount(&r->reactants);
  return proportional(&r->reactants, reactants, ratio) &&
         proportional(&r->products, products, ratio);
}

static bool lists_a_shared_collider(const kf_reaction *a,
                                    const kf_reaction *b) {
  for (int i = 0; i < a->efficiencies.count; i++)
    if (a->efficiencies.items[i].value != 0 &&
        kf_efficiency(b, a->efficiencies.items[i].index) != 0)
      return true;
  return false;
}

static bool share_a_collider(const kf_chemistry *chemistry,
                             const kf_reaction *a, const kf_reaction *b) {
  if (a->default_efficiency == 0 || b->default_efficiency == 0)
    return a->default_efficiency == 0 ? lists_a_shared_collider(a, b)
                                      : lists_a_shared_collider(b, a);
  for (int i = 0; i < chemistry->species.count; i++)
    if (kf_efficiency(a, i) != 0 && kf_efficiency(b, i) != 0)
      return true;
  return false;
}

static bool are_duplicates(const kf_chemistry *chemistry, const kf_reaction *a,
                           const kf_reaction *b) {
  return a->rate.law == b->rate.law && a->rate.tsang == b->rate.tsang &&
         a->rate.activated == b->rate.activated &&
         a->has_third_body == b->has_third_body &&
         (has_sides(a, &b->reactants, &b->products) ||
          ((a->reversible || b->reversible) &&
           has_sides(a, &b->products, &b->reactants))) &&
         (!a->has_third_body || share_a_collider(chemistry, a, b));
}

static void remove_overlap(kf_arena *arena, kf_reaction *a, kf_reaction *b) {
  kf_reaction *with_M = a->named_collider < 0 ? a : b;
  const kf_amount none = {(with_M == a ? b : a)->named_collider, 0};
  kf_amount *listed = kf_find_amount(&with_M->efficiencies, none.index);
  if (listed)
    *listed = none;
  else
    KF_APPEND(arena, with_M->efficiencies, none);
}

static void settle_overlap(kf_findings *f, kf_overlap_rule rule,
                           kf_reaction *earlier, kf_reaction *r) {
  if (rule == KF_REMOVE_OVERLAP)
    remove_overlap(f->arena, earlier, r);
  if (rule == KF_WARN_OF_OVERLAP)
    kf_warn(f, r->place, r->label, "it shares a collider with %s; both count",
            earlier->label);
}

/* For two duplicates that are not both marked. Returns whether they are
 * accepted. */
static bool accept_unmarked(kf_findings *f, kf_reaction *earlier,
                            kf_reaction *r) {
  const char *mark = f->chemkin ? "DUPLICATE" : "\"duplicate: true\"";
  if (!f->lenient)
    return KF_REFUSE_REACTION(
        f, r,
        "it repeats %s on line %d; mark both %s, remove one, or use --lenient",
        earlier->label, earlier->place.line, mark);
  kf_warn_seriously(
      f, r->place, r->label,
      "it repeats %s on line %d, and they are not both marked %s; both count",
      earlier->label, earlier->place.line, mark);
  return true;
}

/* Compares reaction i with the earlier ones among the same species. Sets
 * `partnered` for those that have a duplicate, and so ought to be marked. */
static bool compare_with_earlier(kf_findings *f, kf_overlap_rule rule,
                                 const int *previous, int i, bool *partnered) {
  kf_reaction *reactions = f->chemistry->reactions.items;
  kf_reaction *r = &reactions[i];
  int count = 0;
  for (int j = previous[i]; j >= 0; j = previous[j]) {
    kf_reaction *earlier = &reactions[j];
    const bool marked = r->duplicate && earlier->duplicate;
    if (++count >= MOST_WITH_SAME_SPECIES)
      return KF_REFUSE_REACTION(
          f, r, "over %d reactions are among these same species",
          MOST_WITH_SAME_SPECIES);
    if (!marked && !are_duplicates(f->chemistry, earlier, r))
      continue;
    if (!marked && rule != KF_REFUSE_OVERLAP &&
        (earlier->named_collider < 0) != (r->named_collider < 0)) {
      settle_overlap(f, rule, earlier, r);
      continue;
    }
    partnered[i] = partnered[j] = true;
    if (!marked && !accept_unmarked(f, earlier, r))
      return false;
  }
  return true;
}

static bool accept_lone_duplicate(kf_findings *f, const kf_reaction *r) {
  static const char flaw[] =
      "it is marked duplicate, but has no partner so marked";
  if (f->lenient)
    kf_warn(f, r->place, r->label, flaw);
  return f->lenient || KF_REFUSE_REACTION(
                           f, r, "%s; remove the mark, or use --lenient", flaw);
}

bool kf_check_duplicates(kf_findings *f, kf_overlap_rule rule) {
  kf_reaction *reactions = f->chemistry->reactions.items;
  const int count = f->chemistry->reactions.count;
  const int *previous = kf_link_same_species(f->arena, f->chemistry);
  bool *partnered = KF_NEW(f->arena, bool, count);
  for (int i = 0; i < count; i++)
    if (!compare_with_earlier(f, rule, previous, i, partnered) &&
        !kf_carry_on(f))
      return false;
  for (int i = 0; i < count; i++) {
    if (reactions[i].duplicate && !partnered[i] && !f->lost_reactions &&
        !accept_lone_duplicate(f, &reactions[i]) && !kf_carry_on(f))
      return false;
    reactions[i].duplicate = partnered[i];
  }
  return true;
}
