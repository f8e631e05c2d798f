/* One species' thermo entry, in its fixed columns. */
#pragma once

#include "generator/read/chemkin/parts.h"

typedef struct kf_cards {
  const char *name;
  const kf_line *lines;
  int count;
  bool nasa9;
  bool regular;      /* it has 1 to 4 in column 80, or is NASA9 */
  double usual_T[3]; /* the section's default temperatures, or 0 */
} kf_cards;

/* Returns the number of lines in the entry that starts at cards->lines, or 0 if
 * no entry starts there. */
int kf_measure_cards(kf_arena *arena, kf_cards *cards, int available);

/* Adds its composition and thermo to a species' entry. */
bool kf_translate_cards(kf_chemkin *c, const kf_cards *cards, kf_node *entry);
