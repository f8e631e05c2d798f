#include "cli/input/column_names.h"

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
      {"tk", "T"},    {"temp", "T"},    {"p", "P"},         {"ppa", "P"},
      {"pres", "P"},  {"press", "P"},   {"rho", "density"}, {"dens", "density"},
      {"dt", "dt"},   {"dts", "dt"},    {"dtms", "dt"},     {"dtus", "dt"},
      {"dtns", "dt"}, {"dtsec", "dt"},  {"dtime", "dt"},    {"deltat", "dt"},
      {"fe", "F_e"},  {"step", "step"}, {"forcing", "F_e"}, {"fenergy", "F_e"}};
  /* These are long enough to be known when they are misspelt. */
  static const char *const words[] = {"temperature", "pressure", "density",
                                      "timestep", "energy"};
  static const char *const columns[] = {"T", "P", "density", "dt", "energy"};
  const char *word = bare_word(arena, name);
  /* With a unit, a small t is the time. */
  if (kf_same(word, "t") && kf_may_be_temperature(name))
    return "T";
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

/* Other programs' exports, such as Mole_fraction_H2O_() or H2O.MassFraction. */
static const char *species_among_words(kf_arena *arena, kf_names species,
                                       const char *name) {
  const char *prefix = strcasestr(name, "conc")   ? "C_"
                       : strcasestr(name, "mass") ? "Y_"
                       : strcasestr(name, "mole") || strcasestr(name, "frac")
                           ? "X_"
                           : NULL;
  char *rest = kf_copy_text(arena, name);
  for (char *word = NULL; prefix && (word = strsep(&rest, SEPARATORS ")]}"));) {
    const int found = kf_find_name(species, word);
    if (found >= 0)
      return kf_formatted(arena, "%s%s", prefix, species.items[found]);
  }
  return NULL;
}

const char *kf_column_meant_by(kf_arena *arena, kf_names species,
                               const char *name) {
  const char *meant = quantity_meant_by(arena, name);
  meant = meant ? meant : species_meant_by(arena, species, name);
  return meant ? meant : species_among_words(arena, species, name);
}

bool kf_is_cell_centre(const char *name) {
  return kf_same(name, "x_c") || kf_same(name, "y_c");
}

/* Only these are safe. Any other word may be a species that the mechanism
 * lacks, as in x_fuel. */
static bool names_place(const char *text) {
  static const char *const words[] = {
      "m",     "cm",         "mm",     "um",       "pos",  "position", "plus",
      "coord", "coordinate", "centre", "center",   "cell", "index",    "loc",
      "face",  "node",       "mid",    "location", "min",  "max",      "norm"};
  return kf_find_name(KF_NAMES(words), text) >= 0 ||
         kf_starts_with(text, "over_") ||
         (*text && !text[strspn(text, "0123456789")]);
}

bool kf_only_looks_like_species(kf_names species, const char *name) {
  static const char *const others[] = {"c_p", "c_v", "f_x",
                                       "f_y", "f_z", "f_mix"};
  const bool is_place =
      *name && strchr("xXyY", *name) && name[1] == '_' && names_place(name + 2);
  return (is_place || kf_is_cell_centre(name) ||
          kf_find_name(KF_NAMES(others), name) >= 0) &&
         kf_find_name(species, name + 2) < 0;
}

bool kf_may_be_temperature(const char *name) {
  return !kf_same_ignoring_case(name, "time") &&
         (*name == 'T' || kf_starts_with(name, "t_") ||
          strcasestr(name, "temp") || strcasestr(name, "(K)") ||
          strcasestr(name, "[K]"));
}
