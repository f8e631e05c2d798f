/* The outcome of a comparison, as text and as HTML. */
#pragma once

#include "cli/commands/compare/tolerances.h"

enum {
  KF_RANK,
  KF_NAME,
  KF_TIME,
  KF_RATIO,
  KF_RTOL,
  KF_ATOL,
  KF_ERROR,
  KF_STEP_COUNT,
  KF_SOURCE_COUNT,
  KF_JACOBIAN_COUNT,
  KF_FAILURES,
  KF_NOTE,
  KF_RANKING_COLUMNS
};

typedef struct kf_ranking {
  const kf_comparison *comparison;
  const kf_reference *reference;
  kf_tolerance_series **series;
  int count;

  bool stopped; /* on request, before every solver was finished */

  const char *preamble[3];
  const char *stop_note; /* NULL unless it was stopped */
  const char *(
      *rows)[KF_RANKING_COLUMNS]; /* the heading, then one per solver */
} kf_ranking;

/* Sorts the series, the best solver first, and fills in the preamble and the
 * rows. */
void kf_rank(kf_arena *arena, kf_ranking *ranking);

static inline bool kf_column_is_text(int column) {
  return column == KF_NAME || column == KF_NOTE;
}

void kf_print_ranking(FILE *out, const kf_ranking *ranking);

/* One HTML page that needs no other file. */
bool kf_write_page(kf_arena *arena, FILE *out, const kf_ranking *ranking,
                   kf_error *error);
