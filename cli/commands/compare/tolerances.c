#include "cli/commands/compare/tolerances.h"

#include "cli/commands/compare/isolation.h"

#include <math.h>

typedef struct benchmark {
  const kf_comparison *comparison;
  const kf_reference *reference;
  kf_tolerance_series *series;
  kf_solution *solution;
} benchmark;

static bool meets_target(const benchmark *b, const kf_tolerance_point *point) {
  return !point->failures && point->error <= b->comparison->target;
}

static size_t count_failures(const benchmark *b) {
  const kf_workload *w = &b->comparison->workload;
  size_t failures = 0;
  for (size_t i = 0; i < w->count; i++) {
    const int status = b->solution->status[i];
    if (status == KF_CELL_OK || b->reference->solution->status[i] != KF_CELL_OK)
      continue;
    if (w->reactor) {
      b->series->failure = b->solution->failure;
      return 1;
    }
    if (!failures++)
      kf_report(&b->series->failure, KF_CELLS_FAILED, (kf_place){NULL, 0}, NULL,
                "the cell of line %d: %s", w->cells->lines[i],
                kf_cell_status_text(status));
  }
  return failures;
}

/* Keeps the shortest time of three runs, or of more if they are brief. A slow
 * solver gets no repeats, which would only use up its time. */
static bool repeat_timing(const benchmark *b, kf_solver *solver,
                          kf_tolerance_point *point, kf_error *error) {
  double *best = &point->cost.seconds;
  for (int runs = 1; *best < b->comparison->time_limit / 50 &&
                     (runs < 3 || (runs < 20 && runs * *best < 0.005));
       runs++) {
    if (!kf_solve_workload(&b->comparison->workload, solver, b->solution,
                           error))
      return false;
    *best = fmin(*best, b->solution->cost.seconds);
  }
  return true;
}

static bool measure_point(kf_arena *arena, void *data, kf_error *error) {
  const benchmark *b = data;
  const kf_workload *w = &b->comparison->workload;
  const kf_candidate *candidate = b->series->candidate;
  kf_tolerance_point *point = &b->series->points[b->series->count];
  kf_solver *solver = NULL;
  kf_candidate own = *candidate;
  /* The new keys are freed with this arena, so they go into a copy. */
  own.root = kf_copy_node(arena, candidate->root);
  if (!kf_set_tolerance(arena, &own, point->rtol, error) ||
      !kf_make_solver(arena, NULL, own.root, w->model, w->kind, &solver,
                      error) ||
      !kf_solve_workload(w, solver, b->solution, error))
    return false;
  point->cost = b->solution->cost;
  point->failures = count_failures(b);
  point->error = kf_error_in_solution(b->reference, b->solution, point->errors);
  if (!point->failures)
    b->series->failure = (kf_error){.status = KF_OK};
  b->series->count++;
  return point->failures || repeat_timing(b, solver, point, error);
}

/* The series ends once three points in a row meet the target, the last by a
 * wide margin, or once three in a row fail although rtol is tight. */
static bool can_stop(const benchmark *b) {
  const kf_tolerance_series *series = b->series;
  if (series->count < 3)
    return series->count > 0 && series->candidate->ignores_rtol;
  const kf_tolerance_point *last = &series->points[series->count - 1];
  return (meets_target(b, last) && meets_target(b, last - 1) &&
          meets_target(b, last - 2) &&
          last->error < 0.02 * b->comparison->target) ||
         (last->failures && last[-1].failures && last[-2].failures &&
          last->rtol < 1e-4);
}

/* rtol falls in half decades. A slow solver skips values that cannot be tight
 * enough, since an error falls no faster than the tolerance does. */
static int half_decades_to_next(const benchmark *b,
                                const kf_tolerance_point *last) {
  if (last->failures || last->cost.seconds < b->comparison->time_limit / 100)
    return 1;
  return (int)fmin(fmax(2 * log10(last->error / b->comparison->target), 1), 4);
}

static bool tighten_tolerance(kf_arena *arena, void *data, kf_error *error) {
  (void)arena;
  benchmark *b = data;
  const kf_candidate *candidate = b->series->candidate;
  for (int half_decades = 0;
       half_decades < KF_MOST_TOLERANCES && !can_stop(b);) {
    kf_tolerance_point *point = &b->series->points[b->series->count];
    const double rtol =
        (half_decades % 2 ? 0.03 : 0.1) * pow(0.1, floor(0.5 * half_decades));
    point->rtol = candidate->ignores_rtol ? candidate->rtol : rtol;
    if (!kf_arena_run(measure_point, b, NULL, error))
      return false;
    half_decades += half_decades_to_next(b, point);
  }
  return true;
}

/* Failures at the tightest tolerances do not discard the results at looser
 * ones. */
static void choose_point(const benchmark *b) {
  kf_tolerance_series *series = b->series;
  int last = series->count - 1;
  while (last >= 0 && series->points[last].failures)
    last--;
  for (int i = last; i >= 0 && meets_target(b, &series->points[i]); i--)
    series->chosen = &series->points[i];
  series->reaches_target = series->chosen != NULL;
  if (!series->reaches_target && last >= 0)
    series->chosen = &series->points[last];
}

bool kf_measure_series(kf_arena *arena, const kf_comparison *comparison,
                       const kf_reference *reference,
                       const kf_candidate *candidate, double fraction_done,
                       kf_tolerance_series **series, kf_error *error) {
  const size_t count = comparison->workload.count;
  double *errors =
      kf_shared_memory(arena, KF_MOST_TOLERANCES * count, sizeof *errors);
  benchmark b = {comparison, reference,
                 *series = kf_shared_memory(arena, 1, sizeof **series), NULL};
  if (!errors || !b.series)
    return kf_out_of_memory(error);
  if (!kf_new_solution(arena, &comparison->workload, &b.solution, error))
    return false;
  b.series->candidate = candidate;
  for (size_t i = 0; i < KF_MOST_TOLERANCES; i++)
    b.series->points[i].errors = errors + i * count;
  kf_error failure;
  if (!kf_run_isolated(
          arena,
          (kf_isolated){tighten_tolerance, &b, comparison->time_limit,
                        comparison->progress, fraction_done, candidate->name},
          &failure))
    b.series->failure = failure;
  choose_point(&b);
  return true;
}
