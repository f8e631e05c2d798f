#include "cli/commands/compare/tolerances.h"

#include "cli/commands/compare/isolation.h"
#include "cli/commands/compare/stop.h"

#include <math.h>

/* A solver cannot win once a run takes this many times as long as the leader's.
 * A brief run is always finished, since its time may be noise. */
static const double hopeless_ratio = 10, brief_seconds = 0.25;

typedef struct benchmark {
  const kf_comparison *comparison;
  const kf_reference *reference;
  kf_tolerance_series *series;
  kf_solution *solution;
  kf_deadline *deadline; /* of the present run */
  int first_half_decade; /* as in rtol_at */
  size_t copies; /* of the cells, in a timing. The time limits grow with them */
} benchmark;

/* A sample of a table is too few cells to fill a GPU, so it is repeated until
 * they are about as many as the table's. */
static size_t copies_for(const kf_workload *w, const kf_candidate *candidate) {
  if (!w->cells || !kf_asks_for_gpu(candidate->root))
    return 1;
  const size_t most = kf_cells_to_fill_gpu(w->size);
  const size_t copies = (w->rows < most ? w->rows : most) / w->count;
  return copies ? copies : 1;
}

/* The longest that one run may take. */
static double run_limit(const kf_comparison *c) {
  return c->gives_up && c->leader_seconds > 0
             ? fmax(hopeless_ratio * c->leader_seconds, brief_seconds)
             : HUGE_VAL;
}

static bool is_far_behind(const kf_comparison *c, double seconds) {
  return seconds >= run_limit(c) / 3;
}

/* A slow solver gets no repeats and fewer tolerances, which would only use up
 * its time. */
static bool is_slow(const kf_comparison *c, double seconds) {
  return seconds >= c->time_limit / 50 || is_far_behind(c, seconds);
}

static bool solve_in_time(const benchmark *b, kf_solver *solver,
                          kf_error *error) {
  b->deadline->time = kf_now() + run_limit(b->comparison) * (double)b->copies;
  const bool done =
      kf_solve_workload(&b->comparison->workload, solver, b->solution, error);
  b->deadline->time = 0;
  return done;
}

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

/* Keeps the shortest time of three runs, or of more if they are brief. */
static bool repeat_timing(const benchmark *b, kf_solver *solver,
                          kf_tolerance_point *point, kf_error *error) {
  double *best = &point->cost.seconds;
  for (int runs = 1; !is_slow(b->comparison, *best) &&
                     (runs < 3 || (runs < 20 && runs * *best < 0.005));
       runs++) {
    if (!kf_solve_workload(&b->comparison->workload, solver, b->solution,
                           error))
      return false;
    *best = fmin(*best, b->solution->cost.seconds);
  }
  return true;
}

/* The first run also allocates the solver's buffers. */
static bool time_copies(kf_arena *arena, const benchmark *b, kf_solver *solver,
                        kf_tolerance_point *point, kf_error *error) {
  kf_workload w = b->comparison->workload;
  const kf_cell_block cells = kf_repeat_cells(arena, w.cells, b->copies);
  kf_solution *solution = NULL;
  w.cells = &cells;
  w.count = cells.count;
  if (!kf_new_solution(arena, &w, &solution, error))
    return false;
  for (int run = 0; run < 2; run++) {
    if (!kf_solve_workload(&w, solver, solution, error))
      return false;
    point->cost.seconds =
        fmin(point->cost.seconds, solution->cost.seconds / (double)b->copies);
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
      !solve_in_time(b, solver, error))
    return false;
  point->cost = b->solution->cost;
  point->failures = count_failures(b);
  point->error = kf_error_in_solution(b->reference, b->solution, point->errors);
  if (!point->failures)
    b->series->failure = (kf_error){.status = KF_OK};
  b->series->count++;
  return point->failures ||
         (b->copies > 1 ? time_copies(arena, b, solver, point, error)
                        : repeat_timing(b, solver, point, error));
}

/* The series ends once three points in a row meet the target, the last by a
 * wide margin, or once three in a row fail although rtol is tight. Two
 * in a row are enough for a solver that is too slow to win. */
static bool can_stop(const benchmark *b) {
  const kf_tolerance_series *series = b->series;
  if (series->count < 2)
    return series->count > 0 && series->candidate->ignores_rtol;
  const kf_tolerance_point *last = &series->points[series->count - 1];
  const bool two_meet = meets_target(b, last) && meets_target(b, last - 1);
  if (two_meet && is_far_behind(b->comparison, last[-1].cost.seconds))
    return true;
  if (series->count < 3)
    return false;
  return (two_meet && meets_target(b, last - 2) &&
          last->error < 0.02 * b->comparison->target) ||
         (last->failures && last[-1].failures && last[-2].failures &&
          last->rtol < 1e-4);
}

/* rtol falls in half decades. A slow solver skips values that cannot be tight
 * enough, since an error falls no faster than the tolerance does. */
static int half_decades_to_next(const benchmark *b,
                                const kf_tolerance_point *last) {
  if (last->failures || !is_slow(b->comparison, last->cost.seconds))
    return 1;
  return (int)fmin(fmax(2 * log10(last->error / b->comparison->target), 1), 4);
}

static double rtol_at(int half_decades) {
  return (half_decades % 2 ? 0.03 : 0.1) * pow(0.1, floor(0.5 * half_decades));
}

static bool tighten_tolerance(kf_arena *arena, void *data, kf_error *error) {
  (void)arena;
  benchmark *b = data;
  const kf_candidate *candidate = b->series->candidate;
  for (int half_decades = b->first_half_decade;
       half_decades < KF_MOST_TOLERANCES && !can_stop(b);) {
    kf_tolerance_point *point = &b->series->points[b->series->count];
    point->rtol =
        candidate->ignores_rtol ? candidate->rtol : rtol_at(half_decades);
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

/* At a loose tolerance, even a good solver may go astray and crawl. So one that
 * has not yet finished a run gets a second chance, near the target. */
static bool prepare_second_chance(benchmark *b) {
  const kf_tolerance_series *series = b->series;
  const double near_target = 10 * b->comparison->target;
  if (series->candidate->ignores_rtol || series->count == KF_MOST_TOLERANCES ||
      series->points[series->count].rtol < 1.5 * near_target)
    return false;
  for (int i = 0; i < series->count; i++)
    if (!series->points[i].failures && series->points[i].error < 1)
      return false;
  while (rtol_at(b->first_half_decade) >= 1.5 * near_target)
    b->first_half_decade++;
  return true;
}

static void run_series(kf_arena *arena, benchmark *b, double fraction_done) {
  const kf_comparison *c = b->comparison;
  kf_tolerance_series *series = b->series;
  const kf_isolated work = {tighten_tolerance,
                            b,
                            c->time_limit * (double)b->copies,
                            c->progress,
                            fraction_done,
                            series->candidate->name,
                            b->deadline};
  kf_error failure;
  do {
    b->deadline->time = 0;
    b->deadline->passed = false;
    if (kf_run_isolated(arena, work, &failure))
      return;
  } while (b->deadline->passed && prepare_second_chance(b));
  series->failure = failure;
  series->given_up = b->deadline->passed;
  series->interrupted = kf_stop_is_requested();
  if (series->given_up)
    kf_report(&series->failure, KF_SOLVE_FAILED, (kf_place){NULL, 0}, NULL,
              "a run took over %.2g s", run_limit(c) * (double)b->copies);
}

bool kf_measure_series(kf_arena *arena, const kf_comparison *comparison,
                       const kf_reference *reference,
                       const kf_candidate *candidate, double fraction_done,
                       kf_tolerance_series **series, kf_error *error) {
  const size_t count = comparison->workload.count;
  double *errors =
      kf_shared_memory(arena, KF_MOST_TOLERANCES * count, sizeof *errors);
  benchmark b = {comparison, reference,
                 *series = kf_shared_memory(arena, 1, sizeof **series),
                 .deadline = kf_shared_memory(arena, 1, sizeof *b.deadline),
                 .copies = copies_for(&comparison->workload, candidate)};
  if (!errors || !b.series || !b.deadline)
    return kf_out_of_memory(error);
  if (!kf_new_solution(arena, &comparison->workload, &b.solution, error))
    return false;
  b.series->candidate = candidate;
  for (size_t i = 0; i < KF_MOST_TOLERANCES; i++)
    b.series->points[i].errors = errors + i * count;
  b.series->interrupted = kf_stop_is_requested();
  if (!b.series->interrupted)
    run_series(arena, &b, fraction_done);
  choose_point(&b);
  return true;
}
