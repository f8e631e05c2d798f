/* Finds the reactions that are among the same species, as duplicates are. */
#include "generator/chemistry/chemistry.h"

#include <stdlib.h>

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

int *kf_link_same_species(kf_arena *arena, const kf_chemistry *chemistry) {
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
