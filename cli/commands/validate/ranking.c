#include "cli/commands/validate/ranking.h"

#include <stdlib.h>
#include <string.h>

static int compare_numbers(double a, double b) { return (a > b) - (a < b); }

/* To give no delay at all is a worse miss than any that is scored. */
static int by_merit(const void *first, const void *second) {
  const kf_entrant *a = *(kf_entrant *const *)first;
  const kf_entrant *b = *(kf_entrant *const *)second;
  int order = !a->score.scored - !b->score.scored;
  if (!order)
    order = a->score.verdicts[KF_NO_DELAY] - b->score.verdicts[KF_NO_DELAY];
  if (!order && a->score.scored)
    order = compare_numbers(a->score.error_function, b->score.error_function);
  return order ? order : (a > b) - (a < b);
}

/* Scores on different points cannot be compared. A mechanism that predicts no
 * point is passed over, or it would leave none for the others. */
static const bool *common_points(const kf_validation *v) {
  bool *common = KF_NEW(v->arena, bool, v->shots);
  for (int i = 0; i < v->shots; i++)
    common[i] = true;
  for (int e = 0; e < v->entrants.count; e++) {
    const kf_prediction *predictions = v->entrants.items[e].predictions;
    const bool any = kf_score_points(predictions, v->shots, NULL).scored;
    for (int i = 0; any && i < v->shots; i++)
      common[i] &= predictions[i].verdict == KF_PREDICTED;
  }
  return common;
}

void kf_rank_entrants(kf_validation *v) {
  const bool *common = common_points(v);
  v->ranked = KF_NEW(v->arena, kf_entrant *, v->entrants.count);
  for (int e = 0; e < v->entrants.count; e++) {
    kf_entrant *entrant = v->ranked[e] = &v->entrants.items[e];
    entrant->score = kf_score_points(entrant->predictions, v->shots, common);
  }
  qsort(v->ranked, (size_t)v->entrants.count, sizeof(kf_entrant *), by_merit);
}

const char *const kf_score_headings[KF_SCORE_COLUMNS] = {
    "error function", "typical factor", "bias",    "within 2 sigma",
    "scored",         "no delay",       "left out"};

void kf_format_score(kf_arena *arena, const kf_score *score,
                     const char *cells[KF_SCORE_COLUMNS]) {
  const int *verdicts = score->verdicts;
  cells[0] = kf_formatted(arena, "%.1f", score->error_function);
  cells[1] = kf_formatted(arena, "%.2f", score->typical_factor);
  cells[2] = kf_formatted(arena, "%.2f", score->bias);
  cells[3] = kf_formatted(arena, "%d", score->within);
  for (int i = 0; i < 4 && !score->scored; i++)
    cells[i] = "-";
  cells[4] = kf_formatted(arena, "%d", score->scored);
  cells[5] = kf_formatted(arena, "%d", verdicts[KF_NO_DELAY]);
  cells[6] =
      kf_formatted(arena, "%d",
                   verdicts[KF_PREDICTED] - score->scored +
                       verdicts[KF_SUSPECT] + verdicts[KF_NOT_SIMULATED]);
}

static void print_row(FILE *out, const char *const *cells, const char *name) {
  for (int i = 0; i < KF_SCORE_COLUMNS; i++)
    fprintf(out, "%*s  ", (int)strlen(kf_score_headings[i]), cells[i]);
  fprintf(out, "%s\n", name);
}

void kf_print_scores(const kf_validation *v, FILE *out) {
  print_row(out, kf_score_headings, "mechanism");
  for (int e = 0; e < v->entrants.count; e++) {
    const char *cells[KF_SCORE_COLUMNS];
    kf_format_score(v->arena, &v->ranked[e]->score, cells);
    print_row(out, cells, v->ranked[e]->name);
  }
}
