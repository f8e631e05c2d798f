#include "studies/cases/species_choice.h"

#include <string.h>

/* A name may hold commas itself, as C4H6-1,3 does. So this takes the longest
 * name that the list starts with, or else the text up to its first comma. */
static char *first_name(kf_arena *arena, kf_names species, const char *list) {
  char *name = kf_copy_text(arena, list);
  while (kf_find_name(species, name) < 0 && strchr(name, ','))
    *strrchr(name, ',') = '\0';
  return name;
}

static void add_once(kf_arena *arena, kf_int_list *chosen, int index) {
  for (int i = 0; i < chosen->count; i++)
    if (chosen->items[i] == index)
      return;
  KF_APPEND(arena, *chosen, index);
}

bool kf_add_named_species(kf_arena *arena, kf_names species, const char *list,
                          kf_place place, kf_int_list *chosen,
                          kf_error *error) {
  do {
    const char *name = first_name(arena, species, list);
    int index = 0;
    if (!kf_choose(species, name, "species", place, &index, error))
      return false;
    add_once(arena, chosen, index);
    list += strlen(name);
    list += strspn(list, ", ");
  } while (*list);
  return true;
}

bool kf_choose_species(kf_arena *arena, const kf_arguments *arguments,
                       kf_names species, kf_int_list *chosen, kf_error *error) {
  *chosen = (kf_int_list){.count = 0};
  for (int i = 0; i < arguments->species.count; i++)
    if (!kf_add_named_species(arena, species, arguments->species.items[i],
                              (kf_place){"--species", 0}, chosen, error))
      return false;
  return true;
}
