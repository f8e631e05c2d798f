#include "cli/commands/compare/ranking.h"

#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* By time if they qualify, else by error, else as they were listed. */
static int winner_first(const void *left, const void *right) {
  const kf_ladder *pair[] = {*(kf_ladder *const *)left,
                             *(kf_ladder *const *)right};
  double marks[2];
  if (pair[0]->qualifies != pair[1]->qualifies)
    return pair[1]->qualifies - pair[0]->qualifies;
  for (int i = 0; i < 2; i++)
    marks[i] = pair[i]->qualifies ? pair[i]->chosen->effort.seconds
               : pair[i]->chosen  ? pair[i]->chosen->error
                                  : HUGE_VAL;
  if (marks[0] != marks[1])
    return marks[0] < marks[1] ? -1 : 1;
  return (pair[0]->contender > pair[1]->contender) -
         (pair[0]->contender < pair[1]->contender);
}

static const char *duration(kf_arena *arena, double seconds) {
  static const char *const units[] = {"s", "ms", "us", "ns"};
  int unit = 0;
  for (; seconds < 0.9995 && unit + 1 < KF_COUNT(units); unit++)
    seconds *= 1000;
  return kf_formatted(arena, "%.*f %s", seconds < 9.995 ? 2 : seconds < 99.95,
                      seconds, units[unit]);
}

static const char *note_on(kf_arena *arena, const kf_ladder *ladder) {
  const char *obstacle = ladder->obstacle.message;
  if (ladder->qualifies)
    return "";
  if (ladder->obstacle.status == KF_UNAVAILABLE)
    return kf_formatted(arena, "not available: %s", obstacle);
  if (ladder->obstacle.status == KF_OK)
    return "its tightest rung misses the error";
  return kf_formatted(arena, "%s: %s",
                      ladder->chosen ? "stopped short of the error" : "failed",
                      obstacle);
}

static void fill_row(kf_arena *arena, const kf_ranking *r, int index) {
  const kf_ladder *ladder = r->ladders[index];
  const kf_rung *rung = ladder->chosen;
  const char **row = r->rows[1 + index];
  int failed_rungs = 0;
  for (int i = 0; i < ladder->count; i++)
    failed_rungs += ladder->rungs[i].failures > 0;
  for (int i = 0; i < KF_RANKING_COLUMNS; i++)
    row[i] = "-";
  row[KF_NAME] = ladder->contender->name;
  row[KF_FAILURES] = kf_formatted(arena, "%d/%d", failed_rungs, ladder->count);
  row[KF_NOTE] = note_on(arena, ladder);
  if (!rung)
    return;
  if (ladder->qualifies) {
    row[KF_RANK] = kf_formatted(arena, "%d", 1 + index);
    row[KF_RATIO] = kf_formatted(arena, "%.1f",
                                 rung->effort.seconds /
                                     r->ladders[0]->chosen->effort.seconds);
  }
  const kf_workload *w = &r->contest->workload;
  row[KF_TIME] = duration(arena, kf_seconds_each(w, rung->effort));
  if (!ladder->contender->has_one_rung) {
    row[KF_RTOL] = kf_formatted(arena, "%.0e", rung->rtol);
    row[KF_ATOL] =
        kf_formatted(arena, "%.0e", kf_atol_at(ladder->contender, rung->rtol));
  }
  row[KF_ERROR] = kf_formatted(arena, "%.1e", rung->error);
  row[KF_STEP_COUNT] = kf_formatted(arena, "%lld", rung->effort.steps);
  row[KF_SOURCE_COUNT] = kf_formatted(arena, "%lld", rung->effort.sources);
  row[KF_JACOBIAN_COUNT] = kf_formatted(arena, "%lld", rung->effort.jacobians);
}

static void fill_preamble(kf_arena *arena, kf_ranking *r) {
  const kf_reference *reference = r->reference;
  const kf_workload *w = &r->contest->workload;
  r->preamble[0] =
      kf_formatted(arena, "%s; %d species.", w->description, w->species.count);
  r->preamble[1] = kf_formatted(
      arena, "Reference: %s and %s at rtol %g, which agree to %.0e%s.",
      reference->names[0], reference->names[1], reference->rtol,
      reference->disagreement,
      reference->left_out
          ? kf_formatted(arena, "; cells left out since they fail there: %zu",
                         reference->left_out)
          : "");
  r->preamble[2] = kf_formatted(
      arena,
      "Time %s at the loosest rtol from which the error stays within %g.",
      w->cells ? "per cell" : "per run", r->contest->target);
}

void kf_rank(kf_arena *arena, kf_ranking *r) {
  static const char *const heading[KF_RANKING_COLUMNS] = {
      "rank",  "solver", "time",    "ratio",     "rtol",     "atol",
      "error", "steps",  "sources", "jacobians", "failures", "note"};
  qsort(r->ladders, (size_t)r->count, sizeof(kf_ladder *), winner_first);
  fill_preamble(arena, r);
  r->rows = kf_allocate(arena, (size_t)r->count + 1, sizeof heading);
  memcpy(r->rows[0], heading, sizeof heading);
  for (int i = 0; i < r->count; i++)
    fill_row(arena, r, i);
}

void kf_print_ranking(FILE *out, const kf_ranking *r) {
  int widths[KF_NOTE] = {0};
  for (int i = 0; i < KF_COUNT(r->preamble); i++)
    fprintf(out, "%s\n", r->preamble[i]);
  fputc('\n', out);
  for (int row = 0; row <= r->count; row++)
    for (int i = 0; i < KF_NOTE; i++) {
      const int width = (int)strlen(r->rows[row][i]);
      widths[i] = width > widths[i] ? width : widths[i];
    }
  for (int row = 0; row <= r->count; row++) {
    const char *const *fields = r->rows[row];
    for (int i = 0; i < KF_NOTE; i++)
      fprintf(out, "%s%*s", i ? "  " : "",
              kf_column_is_text(i) ? -widths[i] : widths[i], fields[i]);
    fprintf(out, "%s%s\n", *fields[KF_NOTE] ? "  " : "", fields[KF_NOTE]);
  }
}
