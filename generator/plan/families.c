#include "generator/plan/families.h"

#include <stdlib.h>

/* Further rounds merge hardly any more families. */
enum { ROUNDS = 3 };

/* Within a family, neighbours come from this far apart in the file. */
enum { SPREAD = 7 };

/* Any pair of a reactant and a product is a candidate for the leads. */
static int candidate_count(const kf_reaction *r) {
  return r->reactants.count * r->products.count;
}

static int lead_of(const kf_amounts *side, int i) {
  return kf_total_amount(side) > 1 ? side->items[i].index : -1;
}

static kf_lead_species candidate(const kf_reaction *r, int i) {
  return (kf_lead_species){lead_of(&r->reactants, i / r->products.count),
                           lead_of(&r->products, i % r->products.count)};
}

static void add_vote(kf_dictionary *votes, kf_lead_species leads) {
  int *count = kf_enter(votes, &leads, sizeof leads);
  *count = *count < 0 ? 1 : *count + 1;
}

static int votes_for(const kf_dictionary *votes, kf_lead_species leads) {
  return kf_look_up(votes, &leads, sizeof leads);
}

static kf_lead_species most_popular(const kf_dictionary *votes,
                                    const kf_reaction *r) {
  kf_lead_species best = candidate(r, 0);
  for (int i = 1; i < candidate_count(r); i++)
    if (votes_for(votes, candidate(r, i)) > votes_for(votes, best))
      best = candidate(r, i);
  return best;
}

/* Families of one size lie together, so that the processor can predict where
 * each ends. */
static int compare_members(const void *first, const void *second) {
  const kf_member *a = first;
  const kf_member *b = second;
  if (a->family_size != b->family_size)
    return b->family_size - a->family_size;
  if (a->leads.reactant != b->leads.reactant)
    return a->leads.reactant - b->leads.reactant;
  if (a->leads.product != b->leads.product)
    return a->leads.product - b->leads.product;
  /* Neighbours in a file often share a further species, and the second would
   * wait for the first to update its production rate. */
  if (a->number % SPREAD != b->number % SPREAD)
    return a->number % SPREAD - b->number % SPREAD;
  return a->number - b->number;
}

/* At first, each reaction votes for all its candidates. In each round it then
 * takes the most popular one, and votes for that alone. */
void kf_form_families(kf_arena *arena, const kf_reaction *reactions,
                      kf_members members) {
  kf_dictionary votes = {.arena = arena};
  for (int i = 0; i < members.count; i++) {
    const kf_reaction *r = &reactions[members.items[i].number];
    for (int j = 0; j < candidate_count(r); j++)
      add_vote(&votes, candidate(r, j));
  }
  for (int round = 0; round < ROUNDS; round++) {
    kf_dictionary chosen = {.arena = arena};
    for (int i = 0; i < members.count; i++) {
      kf_member *member = &members.items[i];
      member->leads = most_popular(&votes, &reactions[member->number]);
      add_vote(&chosen, member->leads);
    }
    votes = chosen;
  }
  for (int i = 0; i < members.count; i++)
    members.items[i].family_size = votes_for(&votes, members.items[i].leads);
  if (members.count)
    qsort(members.items, (size_t)members.count, sizeof(kf_member),
          compare_members);
}
