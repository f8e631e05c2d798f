#include "studies/reduce/network.h"

#include "support/dictionary.h"

/* Keeps the list ascending, and without repeats. */
static void insert(kf_arena *arena, kf_int_list *list, int value) {
  for (int i = 0; i < list->count; i++)
    if (list->items[i] == value)
      return;
  KF_APPEND(arena, *list, value);
  for (int i = list->count - 1; i && list->items[i - 1] > value; i--) {
    list->items[i] = list->items[i - 1];
    list->items[i - 1] = value;
  }
}

kf_network kf_make_network(kf_arena *arena, const kf_mechanism *mechanism,
                           const kf_model *model) {
  const int species = kf_model_species_count(model);
  kf_network n = {species, kf_model_reaction_count(model), .parts = species};
  kf_dictionary groups = {.arena = arena};
  n.terms = KF_NEW(arena, kf_terms, n.reactions);
  n.part_of = KF_NEW(arena, int, n.reactions);
  for (int r = 0; r < n.reactions; r++) {
    kf_int_list joined = {0};
    kf_term term;
    while ((term.species = kf_mechanism_term(mechanism, r, n.terms[r].count,
                                             &term.coefficient)) >= 0) {
      KF_APPEND(arena, n.terms[r], term);
      insert(arena, &joined, term.species);
    }
    int *part =
        kf_enter(&groups, joined.items, (size_t)joined.count * sizeof(int));
    *part = *part < 0 ? n.parts++ : *part;
    n.part_of[r] = *part;
  }
  return n;
}

static void drop_broken_groups(const kf_network *n, unsigned char *kept) {
  for (int r = 0; r < n->reactions; r++)
    for (int t = 0; kept[n->part_of[r]] && t < n->terms[r].count; t++)
      kept[n->part_of[r]] = kept[n->terms[r].items[t].species];
}

/* Any reaction is taken to be reversible, which at worst keeps too much.
 * Returns whether it formed anything new. */
static bool react(const kf_terms *terms, bool *formed) {
  bool has_side[2] = {true, true};
  for (int t = 0; t < terms->count; t++)
    has_side[terms->items[t].coefficient > 0] &=
        formed[terms->items[t].species];
  if (has_side[0] == has_side[1])
    return false;
  for (int t = 0; t < terms->count; t++)
    formed[terms->items[t].species] = true;
  return true;
}

void kf_drop_unreachable(const kf_network *n, bool *formed,
                         unsigned char *kept) {
  drop_broken_groups(n, kept);
  for (bool grew = true; grew;) {
    grew = false;
    for (int r = 0; r < n->reactions; r++)
      grew |= kept[n->part_of[r]] && react(&n->terms[r], formed);
  }
  for (int i = 0; i < n->species; i++)
    kept[i] = kept[i] && formed[i];
  drop_broken_groups(n, kept);
}
