#include "cli/commands/compare/ranking.h"
#include "cli/output/results.h"
#include "studies/cases/setup.h"
#include "support/number.h"

#include <math.h>

static bool read_limits(const kf_arguments *arguments,
                        kf_comparison *comparison, kf_error *error) {
  const char *target = arguments->options[KF_OPTION_ERROR];
  const char *limit = arguments->options[KF_OPTION_TIME_LIMIT];
  comparison->target = 1e-4;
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

static bool measure_and_rank(kf_arena *arena, kf_candidates candidates,
                             kf_ranking *r, kf_error *error) {
  r->count = candidates.count;
  r->series = KF_NEW(arena, kf_tolerance_series *, r->count);
  for (int i = 0; i < r->count; i++)
    if (!kf_measure_series(arena, r->comparison, r->reference,
                           &candidates.items[i], (i + 1.0) / (r->count + 1),
                           &r->series[i], error))
      return false;
  kf_rank(arena, r);
  return true;
}

static bool write_best(kf_arena *arena, kf_results *results,
                       const kf_tolerance_series *fastest, kf_error *error) {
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
  fputs(kf_config_text(arena, fastest->candidate), out);
  return true;
}

static bool write_results(kf_arena *arena, kf_results *results,
                          const kf_ranking *r, kf_error *error) {
  FILE *page = kf_stream_for(results, KF_OPTION_REPORT);
  kf_print_ranking(results->out, r);
  return (!page || kf_write_page(arena, page, r, error)) &&
         write_best(arena, results, r->series[0], error) &&
         kf_commit_results(results, error) &&
         (r->series[0]->reaches_target ||
          kf_fail(error, KF_SOLVE_FAILED,
                  "no solver reached the error %g, so there is no winner",
                  r->comparison->target));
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
  return measure_and_rank(arena, candidates, &ranking, error) &&
         write_results(arena, &results, &ranking, error);
}

const kf_command kf_compare_command = {
    .name = "compare",
    .operands = "CASE.yaml",
    .purpose = "Ranks the solvers by their time at equal error",
    .details = "For a table of cells, which has other winners than one reactor "
               "has:\n\n"
               "  kinforge compare MECH STATES.csv --dt SECONDS\n\n"
               "A solver's name is its type, then for PETSc any -ts_type, then "
               "any linear solver:\n"
               "rodas4, cvodes-klu, petsc-bdf-sparse. A case may list names "
               "and configs under\n`solvers`.",
    .least_operands = 1,
    .most_operands = 2,
    .accepts = {KF_WITH(DT), KF_WITH(REACTOR), KF_WITH(SOLVERS), KF_WITH(ERROR),
                KF_WITH(TIME_LIMIT), KF_WITH(CONFIG), KF_WITH(THREADS),
                KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(REPORT), KF_WITH(BEST),
                KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .run = compare};
