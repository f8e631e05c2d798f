#include "cli/commands/compare/reference.h"

#include "cli/commands/compare/contenders.h"
#include "cli/commands/compare/isolation.h"
#include "support/text.h"

#include <math.h>

/* A mole fraction counts as at least this in the error's denominator. */
static const double least_fraction = 1e-6;

/* Each is of another family, and the first two that agree serve. */
static const char *const candidates[] = {"rodas5p", "cvodes", "sdirk4",
                                         "petsc-arkimex"};

static double total_of(const double *y, size_t size) {
  double total = 0;
  for (size_t i = 1; i < size; i++)
    total += y[i];
  return total;
}

double kf_error_in_state(const kf_reference *r, size_t state, const double *y) {
  const size_t size = r->workload->size;
  const double *exact = r->answer->y + state * size;
  const double *scales = r->scales + state * size;
  const double M = total_of(y, size);
  const double exact_M = total_of(exact, size);
  double largest = fabs(y[0] - exact[0]) / scales[0];
  for (size_t i = 1; i < size; i++)
    largest = fmax(largest, fabs(y[i] / M - exact[i] / exact_M) / scales[i]);
  return largest;
}

/* Without an ignition, it is at least the whole run. */
static double delay_in(const kf_workload *w, const kf_answer *answer) {
  return answer->delay > 0 ? answer->delay : w->reactor->run.end;
}

double kf_error_in_answer(const kf_reference *r, const kf_answer *answer,
                          double *errors) {
  const kf_workload *w = r->workload;
  double largest =
      w->reactor ? fabs(delay_in(w, answer) / delay_in(w, r->answer) - 1) : 0;
  for (size_t i = 0; i < w->count; i++) {
    const bool counts =
        r->answer->status[i] == KF_CELL_OK && answer->status[i] == KF_CELL_OK;
    const double error =
        counts ? kf_error_in_state(r, i, answer->y + i * w->size) : 0;
    largest = fmax(largest, error);
    if (errors)
      errors[i] = error;
  }
  return largest;
}

/* In a steep front, the least shift in time is a large error in every value. So
 * a sample's scale also holds t times its derivative: it may be off by a given
 * share in value, or in time. */
static void set_scales(kf_reference *r, kf_reactor *reactor,
                       double *derivatives) {
  const kf_workload *w = r->workload;
  for (size_t state = 0; state < w->count; state++) {
    const double *y = r->answer->y + state * w->size;
    double *scales = r->scales + state * w->size;
    const double t = w->reactor ? kf_time_of_sample(w, state) : 0;
    if (w->reactor)
      kf_reactor_source(reactor, y, derivatives);
    const double M = total_of(y, w->size);
    const double growth = total_of(derivatives, w->size) / M;
    scales[0] = y[0] + t * fabs(derivatives[0]);
    for (size_t i = 1; i < w->size; i++)
      scales[i] = least_fraction +
                  (fabs(y[i]) + t * fabs(derivatives[i] - growth * y[i])) / M;
  }
}

static bool adopt(kf_arena *arena, kf_reference *r, const kf_answer *answer,
                  kf_error *error) {
  const kf_workload *w = r->workload;
  const kf_run *run = w->reactor ? &w->reactor->run : NULL;
  kf_reactor *reactor = NULL;
  if (!kf_make_reactor(arena, w->model, w->kind, &reactor, error) ||
      (run && run->feed &&
       kf_reactor_set_feed(reactor, run->feed, run->residence_time, error) !=
           KF_OK))
    return false;
  r->answer = answer;
  set_scales(r, reactor, KF_NEW(arena, double, w->size));
  return true;
}

typedef struct attempt {
  const kf_workload *workload;
  const char *name;
  double rtol;
  kf_answer *answer;
} attempt;

static size_t failures_in(const kf_workload *w, const kf_answer *answer) {
  size_t failures = 0;
  for (size_t i = 0; i < w->count; i++)
    failures += answer->status[i] != KF_CELL_OK;
  return failures;
}

/* Radicals that start from nothing need a far smaller atol than a cell's do. */
static bool solve_tightly(kf_arena *arena, void *data, kf_error *error) {
  const attempt *a = data;
  const kf_workload *w = a->workload;
  kf_contender c;
  kf_solver *solver = NULL;
  if (!kf_named_contender(arena, a->name, (kf_place){NULL, 0}, &c, error))
    return false;
  c.atol_per_rtol = w->reactor ? 1e-12 : 1e-8;
  return kf_set_tolerance(arena, &c, a->rtol, error) &&
         kf_set_key(arena, c.root, "solver.max-steps", "1e6", NULL, error) &&
         kf_make_solver(arena, NULL, c.root, w->model, w->kind, &solver,
                        error) &&
         kf_solve_workload(w, solver, a->answer, error) &&
         (failures_in(w, a->answer) < w->count ||
          kf_fail(error, KF_SOLVE_FAILED, "%s", a->answer->failure.message));
}

/* A cell counts only if both solved it. */
static void settle_on(kf_reference *r, const attempt *first,
                      const attempt *second) {
  for (size_t i = 0; i < r->workload->count; i++)
    if (second->answer->status[i] != KF_CELL_OK)
      first->answer->status[i] = second->answer->status[i];
  r->left_out = failures_in(r->workload, first->answer);
  r->names[0] = first->name;
  r->names[1] = second->name;
  r->seconds =
      fmax(first->answer->effort.seconds, second->answer->effort.seconds);
}

typedef struct search {
  const kf_contest *contest;
  kf_reference *reference;
  attempt solved[KF_COUNT(candidates)];
  int count;
  kf_text reasons; /* why there is no reference yet */
} search;

/* Sets the reference's names if the last attempt agrees with an earlier one. */
static bool pair_off(kf_arena *arena, search *s, kf_error *error) {
  kf_reference *r = s->reference;
  const attempt *last = &s->solved[s->count - 1];
  for (const attempt *a = s->solved; a < last && !r->names[0]; a++) {
    if (!adopt(arena, r, a->answer, error))
      return false;
    r->disagreement = kf_error_in_answer(r, last->answer, NULL);
    if (r->disagreement <= 0.1 * s->contest->target)
      settle_on(r, a, last);
    else
      kf_print(&s->reasons, "; %s and %s differ by %.0e", a->name, last->name,
               r->disagreement);
  }
  return true;
}

static bool try_candidate(kf_arena *arena, search *s, const char *name,
                          kf_error *error) {
  const kf_contest *contest = s->contest;
  attempt *a = &s->solved[s->count];
  *a = (attempt){&contest->workload, name, s->reference->rtol, NULL};
  const kf_isolated work = {
      solve_tightly,     a, fmax(600, 10 * contest->time_limit),
      contest->progress, 0, kf_formatted(arena, "the reference, by %s", name)};
  if (!kf_new_answer(arena, a->workload, &a->answer, error))
    return false;
  if (kf_run_isolated(arena, work, error)) {
    s->count++;
    return pair_off(arena, s, error);
  }
  if (error->status != KF_UNAVAILABLE)
    kf_print(&s->reasons, "; %s: %.200s", name, error->message);
  return error->status != KF_BAD_INPUT;
}

bool kf_find_reference(kf_arena *arena, const kf_contest *contest,
                       kf_reference *r, kf_error *error) {
  const kf_workload *w = &contest->workload;
  search s = {contest, r, .reasons.arena = arena};
  *r =
      (kf_reference){w, .rtol = fmin(fmax(1e-6 * contest->target, 1e-13), 1e-9),
                     .scales = KF_NEW(arena, double, w->count * w->size)};
  for (int i = 0; i < KF_COUNT(candidates) && !r->names[0]; i++)
    if (!try_candidate(arena, &s, candidates[i], error))
      return false;
  return r->names[0] || kf_fail(error, KF_SOLVE_FAILED,
                                "there is no reference, since no two solvers "
                                "agree to a tenth of the error %g%s",
                                contest->target, kf_string(&s.reasons));
}
