/* The mechanisms in order of their scores. */
#pragma once

#include "cli/commands/validate/validation.h"

/* Fills each entrant's score, and v->ranked. */
void kf_rank_entrants(kf_validation *v);

/* A score as a row of a table, under these headings. */
enum { KF_SCORE_COLUMNS = 7 };
extern const char *const kf_score_headings[KF_SCORE_COLUMNS];
void kf_format_score(kf_arena *arena, const kf_score *score,
                     const char *cells[KF_SCORE_COLUMNS]);

void kf_print_scores(const kf_validation *v, FILE *out);
