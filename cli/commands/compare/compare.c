#include "cli/commands/compare/ranking.h"
#include "cli/commands/compare/stop.h"
#include "cli/output/results.h"
#include "studies/cases/setup.h"
#include "support/number.h"
#include "support/text.h"

#include <math.h>

static bool read_limits(const kf_arguments *arguments,
                        kf_comparison *comparison, kf_error *error) {
  const char *target = arguments->options[KF_OPTION_ERROR];
  const char *limit = arguments->options[KF_OPTION_TIME_LIMIT];
  comparison->target = 1e-4;
  comparison->gives_up = !limit;
  if (target && !(kf_parse_number(target, &comparison->target) &&
                  comparison->target >= 1e-9 && comparison->target <= 0.5))
    return kf_fail(
        error, KF_BAD_INPUT,
        "--error must be a number from 1e-9 to 0.5, but is \"%.60s\"", target);
  return !limit ||
         (kf_parse_measure(limit, KF_OF_TIME, 1, "--time-limit",
                           (kf_place){NULL, 0}, &comparison->time_limit,
                           error) &&
          (comparison->time_limit > 0 ||
           kf_fail(error, KF_BAD_INPUT, "--time-limit must be positive")));
}

static void update_leader(kf_comparison *c, const kf_tolerance_series *series) {
  if (!series->reaches_target)
    return;
  const double seconds = series->chosen->cost.seconds;
  if (c->leader_seconds == 0 || seconds < c->leader_seconds)
    c->leader_seconds = seconds;
}

static bool measure_all(kf_arena *arena, kf_comparison *comparison,
                        kf_candidates candidates, kf_ranking *r,
                        kf_error *error) {
  r->count = candidates.count;
  r->series = KF_NEW(arena, kf_tolerance_series *, r->count);
  for (int i = 0; i < r->count; i++) {
    if (!kf_measure_series(arena, comparison, r->reference,
                           &candidates.items[i], (i + 1.0) / (r->count + 1),
                           &r->series[i], error))
      return false;
    update_leader(comparison, r->series[i]);
    r->stopped |= r->series[i]->interrupted;
  }
  return true;
}

static bool write_best(kf_arena *arena, kf_results *results,
                       const kf_ranking *r, kf_error *error) {
  const kf_tolerance_series *fastest = r->series[0];
  FILE *out = kf_stream_for(results, KF_OPTION_BEST);
  if (!out || !fastest->reaches_target) {
    results->outputs[KF_OPTION_BEST] = NULL;
    return true;
  }
  if (!kf_set_tolerance(arena, fastest->candidate, fastest->chosen->rtol,
                        error))
    return false;
  fprintf(out, "# The fastest in a comparison, with an error of %.1e.\n",
          fastest->chosen->error);
  if (r->stop_note)
    fprintf(out, "# %s\n", r->stop_note);
  fputs(kf_config_text(arena, fastest->candidate), out);
  return true;
}

/* Ctrl-C also ends a program that reads the table from a pipe. So after a stop,
 * the files do not depend on standard output. */
static bool commit(kf_results *results, kf_error *error) {
  kf_output *table = results->outputs[KF_OPTION_OUTPUT];
  const char *path = results->arguments->options[KF_OPTION_OUTPUT];
  if (!kf_stop_is_requested() || (path && !kf_same(path, "-")))
    return kf_commit_results(results, error);
  results->outputs[KF_OPTION_OUTPUT] = NULL;
  return kf_commit_results(results, error) &&
         kf_output_commit(&table, 1, error);
}

static bool write_results(kf_arena *arena, kf_results *results, kf_ranking *r,
                          kf_error *error) {
  FILE *page = kf_stream_for(results, KF_OPTION_REPORT);
  kf_rank(arena, r);
  kf_print_ranking(results->out, r);
  return (!page || kf_write_page(arena, page, r, error)) &&
         write_best(arena, results, r, error) && commit(results, error);
}

static bool has_any_result(const kf_ranking *r) {
  for (int i = 0; i < r->count; i++)
    if (r->series[i]->chosen)
      return true;
  return false;
}

/* With nothing to show, the files of an earlier comparison are left alone. */
static _Noreturn void end_early(kf_arena *arena, kf_results *results,
                                kf_ranking *r) {
  kf_error error;
  kf_clear_progress(results->progress);
  if (!has_any_result(r))
    fputs("kinforge: stopped before any solver had a result\n", stderr);
  else if (!write_results(arena, results, r, &error))
    fprintf(stderr, "kinforge: %s\n", error.message);
  kf_end_as_requested();
}

static bool compare(kf_arena *arena, const kf_arguments *arguments,
                    kf_error *error) {
  kf_comparison comparison = {.time_limit = 0};
  kf_candidates candidates;
  kf_reference reference;
  kf_results results;
  kf_ranking ranking = {.comparison = &comparison, .reference = &reference};
  if (!read_limits(arguments, &comparison, error) ||
      !kf_read_workload(arena, arguments, &comparison.workload, error) ||
      !kf_choose_candidates(arena, arguments, &comparison.workload, &candidates,
                            error) ||
      !kf_open_results(arena, arguments, &results, error))
    return false;
  comparison.progress = results.progress;
  if (!kf_find_reference(arena, &comparison, &reference, error))
    return false;
  kf_warn_of_extrapolation(arguments, comparison.workload.model,
                           reference.solution->extrapolated);
  if (comparison.time_limit == 0)
    comparison.time_limit = ceil(fmax(5, 10 * reference.seconds));
  kf_catch_stop();
  const bool measured =
      measure_all(arena, &comparison, candidates, &ranking, error);
  kf_finish_catching_stop();
  if (measured && kf_stop_is_requested())
    end_early(arena, &results, &ranking);
  return measured && write_results(arena, &results, &ranking, error) &&
         (ranking.series[0]->reaches_target ||
          kf_fail(error, KF_SOLVE_FAILED,
                  "no solver reached the error %g, so there is no winner",
                  comparison.target));
}

const kf_command kf_compare_command = {
    .name = "compare",
    .operands = "CASE.yaml",
    .purpose = "Ranks the solvers by their time at equal error",
    .details = "For a table of cells, which has other winners than one reactor "
               "has:\n\n"
               "  kinforge compare MECH STATES.csv --dt SECONDS\n\n"
               "A solver's name is its type, then for PETSc any -ts_type, then "
               "any linear solver\n"
               "or \"joined\" or \"gpu\": rodas4, cvodes-klu, petsc-bdf-dense, "
               "arkode-joined,\nauto-gpu. A "
               "case may list names and configs under `solvers`.",
    .least_operands = 1,
    .most_operands = 2,
    .accepts = {KF_WITH(DT), KF_WITH(REACTOR), KF_WITH(SOLVERS), KF_WITH(ERROR),
                KF_WITH(TIME_LIMIT), KF_WITH(CONFIG), KF_WITH(THREADS),
                KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(REPORT), KF_WITH(BEST),
                KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .run = compare};
