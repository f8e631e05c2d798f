/* The outcome of a comparison, as words and as a page. */
#pragma once

#include "cli/compare/ladder.h"

enum { KF_RANKING_COLUMNS = 11 };

typedef struct kf_ranking {
  const kf_contest *contest;
  const kf_reference *reference;
  kf_ladder **ladders;
  int count;

  const char *preamble[3];
  const char *(
      *rows)[KF_RANKING_COLUMNS]; /* the heading, then one per ladder */
} kf_ranking;

/* Sorts the ladders, the winner first, and fills in the words. */
void kf_rank(kf_arena *arena, kf_ranking *ranking);

/* The solver's name and the note are the columns that hold no number. */
static inline bool kf_column_is_text(int column) {
  return column == 1 || column == KF_RANKING_COLUMNS - 1;
}

void kf_print_ranking(FILE *out, const kf_ranking *ranking);

/* One HTML page that needs no other file. */
bool kf_write_page(kf_arena *arena, FILE *out, const kf_ranking *ranking,
                   kf_error *error);
