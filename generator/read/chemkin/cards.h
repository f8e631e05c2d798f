/* One species' thermo entry, in its fixed columns. */
#pragma once

#include "generator/read/chemkin/parts.h"

typedef struct kf_cards {
  const char *name;
  const kf_line *lines;
  int count;
  bool nasa9;
  bool regular;      /* it has its numerals in column 80, if it should */
  double usual_T[3]; /* the section's own, or 0 */
} kf_cards;

/* Returns how many lines, from these on, make one entry; or 0 if they open
 * none. */
int kf_measure_cards(kf_arena *arena, kf_cards *cards, int available);

/* Adds its composition and thermo to a species' entry. */
bool kf_translate_cards(kf_chemkin *c, const kf_cards *cards, kf_node *entry);
