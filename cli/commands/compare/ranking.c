#include "cli/commands/compare/ranking.h"

#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* By time if they reach the target error, else by error, else as they were
 * listed. */
static int by_rank(const void *left, const void *right) {
  const kf_tolerance_series *pair[] = {*(kf_tolerance_series *const *)left,
                                       *(kf_tolerance_series *const *)right};
  double scores[2];
  if (pair[0]->reaches_target != pair[1]->reaches_target)
    return pair[1]->reaches_target - pair[0]->reaches_target;
  for (int i = 0; i < 2; i++)
    scores[i] = pair[i]->reaches_target ? pair[i]->chosen->cost.seconds
                : pair[i]->chosen       ? pair[i]->chosen->error
                                        : HUGE_VAL;
  if (scores[0] != scores[1])
    return scores[0] < scores[1] ? -1 : 1;
  return (pair[0]->candidate > pair[1]->candidate) -
         (pair[0]->candidate < pair[1]->candidate);
}

static const char *duration(kf_arena *arena, double seconds) {
  static const char *const units[] = {"s", "ms", "us", "ns"};
  int unit = 0;
  for (; seconds < 0.9995 && unit + 1 < KF_COUNT(units); unit++)
    seconds *= 1000;
  return kf_formatted(arena, "%.*f %s", seconds < 9.995 ? 2 : seconds < 99.95,
                      seconds, units[unit]);
}

static const char *note_on(kf_arena *arena, const kf_tolerance_series *series) {
  const char *failure = series->failure.message;
  if (series->interrupted)
    return series->failure.status == KF_OK ? "not run" : "unfinished";
  if (series->reaches_target)
    return "";
  if (series->given_up)
    return kf_formatted(arena, "too slow: %s", failure);
  if (series->failure.status == KF_UNAVAILABLE)
    return kf_formatted(arena, "not available: %s", failure);
  if (series->failure.status == KF_OK)
    return "its tightest tolerance misses the error";
  return kf_formatted(arena, "%s: %s",
                      series->chosen ? "stopped short of the error" : "failed",
                      failure);
}

static void fill_row(kf_arena *arena, const kf_ranking *r, int index) {
  const kf_tolerance_series *series = r->series[index];
  const kf_tolerance_point *point = series->chosen;
  const char **row = r->rows[1 + index];
  int failed_points = 0;
  for (int i = 0; i < series->count; i++)
    failed_points += series->points[i].failures > 0;
  for (int i = 0; i < KF_RANKING_COLUMNS; i++)
    row[i] = "-";
  row[KF_NAME] = series->candidate->name;
  row[KF_FAILURES] = kf_formatted(arena, "%d/%d", failed_points, series->count);
  row[KF_NOTE] = note_on(arena, series);
  if (!point)
    return;
  if (series->reaches_target) {
    row[KF_RANK] = kf_formatted(arena, "%d", 1 + index);
    row[KF_RATIO] =
        kf_formatted(arena, "%.1f",
                     point->cost.seconds / r->series[0]->chosen->cost.seconds);
  }
  const kf_workload *w = &r->comparison->workload;
  row[KF_TIME] = duration(arena, kf_seconds_each(w, point->cost));
  if (!series->candidate->ignores_rtol) {
    row[KF_RTOL] = kf_formatted(arena, "%.0e", point->rtol);
    row[KF_ATOL] =
        kf_formatted(arena, "%.0e", kf_atol_at(series->candidate, point->rtol));
  }
  row[KF_ERROR] = kf_formatted(arena, "%.1e", point->error);
  row[KF_STEP_COUNT] = kf_formatted(arena, "%lld", point->cost.steps);
  row[KF_SOURCE_COUNT] = kf_formatted(arena, "%lld", point->cost.sources);
  row[KF_JACOBIAN_COUNT] = kf_formatted(arena, "%lld", point->cost.jacobians);
}

static const char *note_on_stop(kf_arena *arena, const kf_ranking *r) {
  int finished = 0;
  for (int i = 0; i < r->count; i++)
    finished += !r->series[i]->interrupted;
  return kf_formatted(arena,
                      "The comparison was stopped after %d of %d solvers.",
                      finished, r->count);
}

static void fill_preamble(kf_arena *arena, kf_ranking *r) {
  const kf_reference *reference = r->reference;
  const kf_workload *w = &r->comparison->workload;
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
      w->cells ? "per cell" : "per run", r->comparison->target);
  r->stop_note = r->stopped ? note_on_stop(arena, r) : NULL;
}

void kf_rank(kf_arena *arena, kf_ranking *r) {
  static const char *const heading[KF_RANKING_COLUMNS] = {
      "rank",  "solver", "time",    "ratio",     "rtol",     "atol",
      "error", "steps",  "sources", "jacobians", "failures", "note"};
  qsort(r->series, (size_t)r->count, sizeof(kf_tolerance_series *), by_rank);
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
  if (r->stop_note)
    fprintf(out, "%s\n", r->stop_note);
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
