#include "cli/commands/compare/ladder.h"

#include "cli/commands/compare/isolation.h"

#include <math.h>

typedef struct climb {
  const kf_contest *contest;
  const kf_reference *reference;
  kf_ladder *ladder;
  kf_answer *answer;
} climb;

static bool is_within(const climb *c, const kf_rung *rung) {
  return !rung->failures && rung->error <= c->contest->target;
}

static size_t count_failures(const climb *c) {
  const kf_workload *w = &c->contest->workload;
  size_t failures = 0;
  for (size_t i = 0; i < w->count; i++) {
    const int status = c->answer->status[i];
    if (status == KF_CELL_OK || c->reference->answer->status[i] != KF_CELL_OK)
      continue;
    if (w->reactor) {
      c->ladder->obstacle = c->answer->failure;
      return 1;
    }
    if (!failures++)
      kf_report(&c->ladder->obstacle, KF_CELLS_FAILED, (kf_place){NULL, 0},
                NULL, "the cell of line %d: %s", w->cells->lines[i],
                kf_cell_status_text(status));
  }
  return failures;
}

/* The best of three, or of more if they are brief. A slow solver gets no
 * repeats, which would only use up its time. */
static bool time_again(const climb *c, kf_solver *solver, kf_rung *rung,
                       kf_error *error) {
  double *best = &rung->effort.seconds;
  for (int runs = 1; *best < c->contest->time_limit / 50 &&
                     (runs < 3 || (runs < 20 && runs * *best < 0.005));
       runs++) {
    if (!kf_solve_workload(&c->contest->workload, solver, c->answer, error))
      return false;
    *best = fmin(*best, c->answer->effort.seconds);
  }
  return true;
}

static bool measure_rung(kf_arena *arena, void *data, kf_error *error) {
  const climb *c = data;
  const kf_workload *w = &c->contest->workload;
  const kf_contender *contender = c->ladder->contender;
  kf_rung *rung = &c->ladder->rungs[c->ladder->count];
  kf_solver *solver = NULL;
  kf_contender own = *contender;
  own.root =
      kf_copy_node(arena, contender->root); /* this arena is the briefer */
  if (!kf_set_tolerance(arena, &own, rung->rtol, error) ||
      !kf_make_solver(arena, NULL, own.root, w->model, w->kind, &solver,
                      error) ||
      !kf_solve_workload(w, solver, c->answer, error))
    return false;
  rung->effort = c->answer->effort;
  rung->failures = count_failures(c);
  rung->error = kf_error_in_answer(c->reference, c->answer, rung->errors);
  if (!rung->failures)
    c->ladder->obstacle = (kf_error){KF_OK, ""};
  c->ladder->count++;
  return rung->failures || time_again(c, solver, rung, error);
}

/* Three rungs in a row settle it: all within the target and well below it, or
 * all failed although the tolerance is no longer loose. */
static bool is_settled(const climb *c) {
  const kf_ladder *ladder = c->ladder;
  if (ladder->count < 3)
    return ladder->count > 0 && ladder->contender->has_one_rung;
  const kf_rung *last = &ladder->rungs[ladder->count - 1];
  return (is_within(c, last) && is_within(c, last - 1) &&
          is_within(c, last - 2) && last->error < 0.02 * c->contest->target) ||
         (last->failures && last[-1].failures && last[-2].failures &&
          last->rtol < 1e-4);
}

/* The ladder is in half decades. A slow solver skips those that cannot yet be
 * tight enough, since an error falls no faster than the tolerance does. */
static int rungs_to_next(const climb *c, const kf_rung *last) {
  if (last->failures || last->effort.seconds < c->contest->time_limit / 100)
    return 1;
  return (int)fmin(fmax(2 * log10(last->error / c->contest->target), 1), 4);
}

static bool descend(kf_arena *arena, void *data, kf_error *error) {
  (void)arena;
  climb *c = data;
  const kf_contender *contender = c->ladder->contender;
  for (int depth = 0; depth < KF_MOST_RUNGS && !is_settled(c);) {
    kf_rung *rung = &c->ladder->rungs[c->ladder->count];
    const double rtol = (depth % 2 ? 0.03 : 0.1) * pow(0.1, floor(0.5 * depth));
    rung->rtol = contender->has_one_rung ? contender->rtol : rtol;
    if (!kf_arena_run(measure_rung, c, NULL, error))
      return false;
    depth += rungs_to_next(c, rung);
  }
  return true;
}

/* A failure on the tightest rungs does not undo the looser ones' results. */
static void choose_rung(const climb *c) {
  kf_ladder *ladder = c->ladder;
  int last = ladder->count - 1;
  while (last >= 0 && ladder->rungs[last].failures)
    last--;
  for (int i = last; i >= 0 && is_within(c, &ladder->rungs[i]); i--)
    ladder->chosen = &ladder->rungs[i];
  ladder->qualifies = ladder->chosen != NULL;
  if (!ladder->qualifies && last >= 0)
    ladder->chosen = &ladder->rungs[last];
}

bool kf_climb_ladder(kf_arena *arena, const kf_contest *contest,
                     const kf_reference *reference,
                     const kf_contender *contender, double share,
                     kf_ladder **ladder, kf_error *error) {
  const size_t count = contest->workload.count;
  double *errors =
      kf_shared_memory(arena, KF_MOST_RUNGS * count, sizeof *errors);
  climb c = {contest, reference,
             *ladder = kf_shared_memory(arena, 1, sizeof **ladder), NULL};
  if (!errors || !c.ladder)
    return kf_out_of_memory(error);
  if (!kf_new_answer(arena, &contest->workload, &c.answer, error))
    return false;
  c.ladder->contender = contender;
  for (size_t i = 0; i < KF_MOST_RUNGS; i++)
    c.ladder->rungs[i].errors = errors + i * count;
  kf_error ending;
  if (!kf_run_isolated(arena,
                       (kf_isolated){descend, &c, contest->time_limit,
                                     contest->progress, share, contender->name},
                       &ending))
    c.ladder->obstacle = ending;
  choose_rung(&c);
  return true;
}
