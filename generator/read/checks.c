#include "generator/read/checks.h"

#include "support/text.h"

#include <stdlib.h>

#define REFUSE(error, reaction, ...)                                           \
  (kf_report(error, KF_BAD_INPUT, (reaction)->place, (reaction)->label,        \
             __VA_ARGS__),                                                     \
   false)

static bool check_balance(kf_arena *arena, kf_chemistry *chemistry,
                          const kf_reaction *r, kf_error *error) {
  for (int e = 0; e < chemistry->elements.count; e++) {
    const double in = kf_atoms_in(chemistry, &r->reactants, e);
    const double out = kf_atoms_in(chemistry, &r->products, e);
    if (fabs(out - in) <= 1e-4 * (fabs(in) + fabs(out)))
      continue;
    const char *text =
        kf_formatted(arena, "%s is out of balance: %g in, %g out",
                     chemistry->elements.items[e].symbol, in, out);
    /* Cantera skips this test given a third body, so such files exist. */
    if (!r->has_third_body)
      return REFUSE(error, r, "%s", text);
    kf_warn_of(arena, chemistry, r, text);
  }
  return true;
}

/* ln k must exist at each node, at the temperatures where Cantera tests it. */
static bool check_plog(const kf_reaction *r, kf_error *error) {
  static const double temperatures[] = {300, 500, 1000, 2000, 5000, 10000};
  for (int t = 0; t < KF_COUNT(temperatures); t++) {
    const double T = temperatures[t];
    double k = 0;
    for (int i = 0; i < r->plog.count; i++) {
      const kf_pressure_fit term = r->plog.items[i];
      k += term.fit.A * exp(term.fit.b * log(T) - term.fit.Ta / T);
      if (i + 1 < r->plog.count && r->plog.items[i + 1].P == term.P)
        continue;
      if (!(k > 0))
        return REFUSE(error, r,
                      "its rate at %g Pa and %g K is %g, but must be positive",
                      term.P, T, k);
      k = 0;
    }
  }
  return true;
}

static bool check_limits(const kf_reaction *r, kf_error *error) {
  return r->low.A * r->rate.A >= 0 ||
         REFUSE(error, r, "its two pressure limits have opposite signs");
}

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

static bool share_a_collider(const kf_chemistry *chemistry,
                             const kf_reaction *a, const kf_reaction *b) {
  for (int i = 0; i < chemistry->species.count; i++)
    if (kf_efficiency(a, i) != 0 && kf_efficiency(b, i) != 0)
      return true;
  return false;
}

static bool are_twins(const kf_chemistry *chemistry, const kf_reaction *a,
                      const kf_reaction *b) {
  return a->law == b->law && a->has_third_body == b->has_third_body &&
         (has_sides(a, &b->reactants, &b->products) ||
          ((a->reversible || b->reversible) &&
           has_sides(a, &b->products, &b->reactants))) &&
         (!a->has_third_body || share_a_collider(chemistry, a, b));
}

static int compare_ints(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

static kf_int_list species_in(kf_arena *arena, const kf_reaction *r) {
  kf_int_list species = {0};
  for (int i = 0; i < r->reactants.count; i++)
    KF_APPEND(arena, species, r->reactants.items[i].index);
  for (int i = 0; i < r->products.count; i++)
    if (kf_amount_of(&r->reactants, r->products.items[i].index) == 0)
      KF_APPEND(arena, species, r->products.items[i].index);
  if (species.items)
    qsort(species.items, (size_t)species.count, sizeof(int), compare_ints);
  return species;
}

/* For each reaction, the one before it with the same species, or -1. */
static int *link_relatives(kf_arena *arena, const kf_chemistry *chemistry) {
  int *previous = KF_NEW(arena, int, chemistry->reactions.count);
  kf_dictionary latest = {.arena = arena};
  for (int i = 0; i < chemistry->reactions.count; i++) {
    const kf_int_list species =
        species_in(arena, &chemistry->reactions.items[i]);
    int *index =
        kf_enter(&latest, species.items, (size_t)species.count * sizeof(int));
    previous[i] = *index;
    *index = i;
  }
  return previous;
}

static bool check_unmarked_pair(kf_arena *arena, kf_chemistry *chemistry,
                                const kf_reaction *earlier,
                                const kf_reaction *r, kf_error *error) {
  if (!are_twins(chemistry, earlier, r))
    return true;
  if ((earlier->named_collider < 0) == (r->named_collider < 0))
    return REFUSE(error, r,
                  "it repeats %s on line %d; mark both \"duplicate: true\" or "
                  "remove one",
                  earlier->label, earlier->place.line);
  kf_warn_of(arena, chemistry, r,
             kf_formatted(arena, "it shares a collider with %s; both count",
                          earlier->label));
  return true;
}

static bool check_duplicates(kf_arena *arena, kf_chemistry *chemistry,
                             kf_error *error) {
  const kf_reaction *reactions = chemistry->reactions.items;
  const int count = chemistry->reactions.count;
  const int *previous = link_relatives(arena, chemistry);
  bool *partnered = KF_NEW(arena, bool, count);
  for (int i = 0; i < count; i++)
    for (int j = previous[i]; j >= 0; j = previous[j])
      if (reactions[i].duplicate && reactions[j].duplicate)
        partnered[i] = partnered[j] = true;
      else if (!check_unmarked_pair(arena, chemistry, &reactions[j],
                                    &reactions[i], error))
        return false;
  for (int i = 0; i < count; i++)
    if (reactions[i].duplicate && !partnered[i])
      return REFUSE(error, &reactions[i],
                    "it is marked duplicate, but has no partner so marked");
  return true;
}

bool kf_check_reactions(kf_arena *arena, kf_chemistry *chemistry,
                        kf_error *error) {
  for (int i = 0; i < chemistry->reactions.count; i++) {
    const kf_reaction *r = &chemistry->reactions.items[i];
    if (!check_balance(arena, chemistry, r, error) || !check_plog(r, error) ||
        !check_limits(r, error))
      return false;
  }
  return check_duplicates(arena, chemistry, error);
}
