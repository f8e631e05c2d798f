/* Prints a constant for each species' index. */
#include "generator/emit/parts.h"

#include "support/dictionary.h"

#include <string.h>

/* Each run of other characters becomes one underscore, and those at the end are
 * dropped: CH2(S) gives CH2_S. */
static const char *as_word(kf_arena *arena, const char *name) {
  kf_text word = {.arena = arena};
  for (bool gap = false; *name; name++) {
    const bool kept = kf_is_word_character(*name);
    if (kept && gap && word.length)
      kf_put_char(&word, '_');
    if (kept)
      kf_put_char(&word, *name);
    gap = !kept;
  }
  return kf_string(&word);
}

/* Returns false if another species has the word. */
static bool claim(kf_dictionary *taken, const char *word, int species) {
  int *owner = kf_enter(taken, word, strlen(word));
  *owner = *owner < 0 ? species : *owner;
  return *owner == species;
}

void kf_print_species_enum(const kf_emitter *e, kf_text *out) {
  const kf_text_list *names = &e->chemistry->species_names;
  const char *prefix =
      e->style->language == KF_IN_C
          ? kf_formatted(e->arena, "%s_", kf_value_of(e, "NAME"))
          : "";
  /* A name that needs no change keeps its word, so that H3O+ cannot take H3O's.
   */
  kf_dictionary taken = {.arena = e->arena};
  for (int i = 0; i < names->count; i++)
    if (kf_same(as_word(e->arena, names->items[i]), names->items[i]))
      claim(&taken, names->items[i], i);
  kf_put(out, "enum {\n");
  for (int i = 0; i < names->count; i++) {
    const char *word = as_word(e->arena, names->items[i]);
    while (!claim(&taken, word, i))
      word = kf_formatted(e->arena, "%s_%d", word, i);
    kf_print(out, "  %sSPECIES_%s = %d,", prefix, word, i);
    if (!kf_same(word, names->items[i]))
      kf_print(out, " /* %s */", kf_comment_text(e->arena, names->items[i]));
    kf_put_char(out, '\n');
  }
  kf_put(out, "};\n");
}
