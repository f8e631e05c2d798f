#include "cli/column_names.h"

#include <string.h>

#define SEPARATORS " _-.:([{"

typedef struct synonym {
  const char *word, *column;
} synonym;

/* In lower case, and without separators or any unit in brackets. */
static char *bare_word(kf_arena *arena, const char *name) {
  kf_text word = {.arena = arena};
  for (; *name && !strchr("([/", *name); name++)
    if (!strchr(SEPARATORS, *name))
      kf_put_char(&word, kf_lower(*name));
  return kf_string(&word);
}

static const char *quantity_meant_by(kf_arena *arena, const char *name) {
  static const synonym synonyms[] = {
      {"tk", "T"},        {"temp", "T"},       {"p", "P"},
      {"ppa", "P"},       {"pres", "P"},       {"press", "P"},
      {"rho", "density"}, {"dens", "density"}, {"dt", "dt"},
      {"dts", "dt"},      {"dtms", "dt"},      {"dtus", "dt"},
      {"dtime", "dt"},    {"deltat", "dt"},    {"fe", "F_e"},
      {"step", "step"},   {"forcing", "F_e"},  {"fenergy", "F_e"}};
  /* These are long enough to be known when they are misspelt. */
  static const char *const words[] = {"temperature", "pressure", "density",
                                      "timestep", "energy"};
  static const char *const columns[] = {"T", "P", "density", "dt", "energy"};
  const char *word = bare_word(arena, name);
  for (int i = 0; i < KF_COUNT(synonyms); i++)
    if (kf_same(word, synonyms[i].word))
      return synonyms[i].column;
  const char *nearest =
      strlen(word) > 4 ? kf_nearest(KF_NAMES(words), word) : NULL;
  return nearest && *nearest == *word
             ? columns[kf_find_exact(KF_NAMES(words), nearest)]
             : NULL;
}

/* The species that opens the text, if only a bracket or a unit follows it. */
static int species_in(kf_arena *arena, kf_names species, const char *text) {
  char *name = kf_copy_text(arena, text);
  for (size_t end = strlen(name); end > 0; end--) {
    if (name[end] && !strchr(" ([)]}", name[end]))
      continue;
    name[end] = '\0';
    const int found = kf_find_name(species, name);
    if (found >= 0)
      return found;
  }
  return -1;
}

/* What follows the word and any separators, or NULL if it does not open the
 * text. */
static const char *after_word(const char *text, const char *word) {
  for (; *word; word++, text++) {
    text += strspn(text, SEPARATORS);
    if (kf_lower(*text) != *word)
      return NULL;
  }
  return text + strspn(text, SEPARATORS);
}

static const char *species_meant_by(kf_arena *arena, kf_names species,
                                    const char *name) {
  static const synonym leads[] = {{"", "X_"},
                                  {"x", "X_"},
                                  {"y", "Y_"},
                                  {"c", "C_"},
                                  {"f", "F_"},
                                  {"molefraction", "X_"},
                                  {"massfraction", "Y_"},
                                  {"concentration", "C_"},
                                  {"molefractionof", "X_"},
                                  {"massfractionof", "Y_"},
                                  {"concentrationof", "C_"}};
  /* Such as xc, the centre of a cell, where C is a species. */
  if (strlen(name) == 2 && name[1] != kf_upper(name[1]) &&
      kf_find_name(species, name) < 0)
    return NULL;
  for (int i = 0; i < KF_COUNT(leads); i++) {
    const char *rest = after_word(name, leads[i].word);
    const int found = rest ? species_in(arena, species, rest) : -1;
    if (found >= 0)
      return kf_formatted(arena, "%s%s", leads[i].column, species.items[found]);
  }
  return NULL;
}

const char *kf_column_meant_by(kf_arena *arena, kf_names species,
                               const char *name) {
  const char *quantity = quantity_meant_by(arena, name);
  return quantity ? quantity : species_meant_by(arena, species, name);
}

bool kf_is_position(const char *name) {
  static const char *const words[] = {
      "m",     "cm",         "mm",     "um",     "pos",  "position", "plus",
      "coord", "coordinate", "centre", "center", "cell", "index"};
  return *name && strchr("xXyY", *name) && name[1] == '_' &&
         kf_find_name(KF_NAMES(words), name + 2) >= 0;
}
