/* Finds each species' entry among the thermo sections. */
#include "generator/read/chemkin/cards.h"

#include <string.h>

/* How well an entry matches a species, from worst to best. Of equally good
 * entries, the first is used. */
typedef enum match { NO_MATCH, BROKEN, OTHER_CASE, IRREGULAR, EXACT } match;

typedef struct candidate {
  match match;
  kf_cards cards;
} candidate;

static void consider(kf_chemkin *c, const kf_cards *cards, candidate *best) {
  const int species = kf_find_species(&c->declared, cards->name);
  if (species < 0)
    return;
  const bool exact =
      kf_same(cards->name, c->declared.species_names.items[species]);
  const match m = !cards->count    ? BROKEN
                  : !exact         ? OTHER_CASE
                  : cards->regular ? EXACT
                                   : IRREGULAR;
  const candidate earlier = best[species];
  if (m > earlier.match)
    best[species] = (candidate){m, *cards};
  if (m == EXACT && earlier.match == EXACT)
    kf_warn(c->findings, cards->lines[0].place, NULL,
            "species \"%s\" is defined twice in the thermo data; the first, at "
            "%s:%d, is used",
            cards->name, kf_file_name(earlier.cards.lines[0].place.file),
            earlier.cards.lines[0].place.line);
  if (m == EXACT && earlier.match == IRREGULAR)
    kf_warn(c->findings, earlier.cards.lines[0].place, NULL,
            "this entry lacks 1 to 4 in column 80, so a later one for \"%s\" "
            "is used",
            cards->name);
}

static void search_block(kf_chemkin *c, const kf_block *block,
                         candidate *best) {
  const kf_text_list options = kf_words_of(c->arena, block->opening.text);
  kf_cards cards = {
      .nasa9 =
          kf_find_name((kf_names){options.items, options.count}, "NASA9") >= 0};
  const kf_text_list first = kf_words_of(
      c->arena, block->lines.count ? block->lines.items[0].text : "");
  double T[3];
  if (first.count >= 3 && kf_fortran_number(first.items[0], &T[0]) &&
      kf_fortran_number(first.items[1], &T[1]) &&
      kf_fortran_number(first.items[2], &T[2]))
    memcpy(cards.usual_T, T, sizeof T);
  for (int i = 0; i < block->lines.count; i += cards.count ? cards.count : 1) {
    cards.lines = block->lines.items + i;
    kf_measure_cards(c->arena, &cards, block->lines.count - i);
    consider(c, &cards, best);
  }
}

static bool refuse_missing(kf_chemkin *c, const candidate *best, int species,
                           bool has_thermo) {
  const char *name = c->declared.species_names.items[species];
  if (best[species].match == BROKEN)
    return kf_refuse(c->error, best[species].cards.lines[0].place,
                     "species \"%s\": its thermo entry is not whole, or not in "
                     "its columns; %s",
                     name,
                     best[species].cards.nasa9
                         ? "NASA9 has two lines, then three for each range"
                         : "NASA7 has four lines, with 1 to 4 in column 80");
  if (!has_thermo)
    return kf_refuse(c->error, c->species.items[0]->place,
                     "there are no thermo data for any species; name their "
                     "file with --thermo, or the key thermo");
  return kf_refuse(c->error, c->species.items[species]->place,
                   "species \"%s\" has no thermo data", name);
}

static bool translate_best(kf_chemkin *c, const candidate *best, int species,
                           bool has_thermo) {
  const candidate *own = &best[species];
  if (own->match <= BROKEN)
    return refuse_missing(c, best, species, has_thermo);
  if (own->match != EXACT)
    kf_warn(c->findings, own->cards.lines[0].place, NULL,
            "this entry is taken for \"%s\", though %s",
            c->declared.species_names.items[species],
            own->match == IRREGULAR ? "it lacks 1 to 4 in column 80"
                                    : "its letter case differs");
  return kf_translate_cards(c, &own->cards, c->species.items[species]);
}

bool kf_translate_thermo(kf_chemkin *c, kf_blocks blocks) {
  candidate *best = KF_NEW(c->arena, candidate, c->species.count);
  bool has_thermo = false;
  for (int i = 0; i < blocks.count; i++)
    if (blocks.items[i].heading == KF_THERMO)
      search_block(c, &blocks.items[i], best);
  for (int i = 0; i < c->species.count; i++)
    has_thermo |= best[i].match > BROKEN;
  for (int i = 0; i < c->species.count; i++) {
    if (translate_best(c, best, i, has_thermo))
      continue;
    kf_add_true(c->arena, c->species.items[i], KF_REPORTED);
    if (!kf_carry_on(c->findings))
      return false;
  }
  return true;
}
