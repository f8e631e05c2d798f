#include "cli/commands/compare/reference.h"

#include "cli/commands/compare/candidates.h"
#include "cli/commands/compare/isolation.h"
#include "support/text.h"

#include <math.h>

/* Each is of a different family. The first two that agree give the reference.
 */
static const char *const reference_solvers[] = {"rodas5p", "cvodes", "sdirk4",
                                                "petsc-arkimex"};

double kf_total_concentration(const double *y, size_t size) {
  double total = 0;
  for (size_t i = 1; i < size; i++)
    total += y[i];
  return total;
}

double kf_error_in_state(const kf_reference *r, size_t state, const double *y) {
  const size_t size = r->workload->size;
  const double *exact = r->solution->y + state * size;
  const double *scales = r->scales + state * size;
  const double M = kf_total_concentration(y, size);
  const double exact_M = kf_total_concentration(exact, size);
  double largest = fabs(y[0] - exact[0]) / scales[0];
  for (size_t i = 1; i < size; i++)
    largest = fmax(largest, fabs(y[i] / M - exact[i] / exact_M) / scales[i]);
  return largest;
}

/* Without an ignition, the run's end stands in for the delay. */
static double delay_in(const kf_workload *w, const kf_solution *solution) {
  return solution->delay > 0 ? solution->delay : w->reactor->run.end;
}

double kf_error_in_solution(const kf_reference *r, const kf_solution *solution,
                            double *errors) {
  const kf_workload *w = r->workload;
  double largest =
      w->reactor ? fabs(delay_in(w, solution) / delay_in(w, r->solution) - 1)
                 : 0;
  for (size_t i = 0; i < w->count; i++) {
    const bool counts = r->solution->status[i] == KF_CELL_OK &&
                        solution->status[i] == KF_CELL_OK;
    const double error =
        counts ? kf_error_in_state(r, i, solution->y + i * w->size) : 0;
    largest = fmax(largest, error);
    if (errors)
      errors[i] = error;
  }
  return largest;
}

/* During ignition, a tiny shift in time gives a large error in every value. So
 * each error is divided by |y| + t |dy/dt|, which allows the same relative
 * error in time as in value. */
static void set_scales(kf_reference *r, kf_reactor *reactor,
                       double *derivatives) {
  const kf_workload *w = r->workload;
  for (size_t state = 0; state < w->count; state++) {
    const double *y = r->solution->y + state * w->size;
    double *scales = r->scales + state * w->size;
    const double t = w->reactor ? kf_time_of_sample(w, state) : 0;
    if (w->reactor)
      kf_reactor_source(reactor, y, derivatives);
    const double M = kf_total_concentration(y, w->size);
    const double growth = kf_total_concentration(derivatives, w->size) / M;
    scales[0] = y[0] + t * fabs(derivatives[0]);
    for (size_t i = 1; i < w->size; i++)
      scales[i] = KF_MOLE_FRACTION_FLOOR +
                  (fabs(y[i]) + t * fabs(derivatives[i] - growth * y[i])) / M;
  }
}

static bool use_as_reference(kf_arena *arena, kf_reference *r,
                             const kf_solution *solution, kf_error *error) {
  const kf_workload *w = r->workload;
  const kf_run *run = w->reactor ? &w->reactor->run : NULL;
  kf_reactor *reactor = NULL;
  if (!kf_make_reactor(arena, w->model, w->kind, &reactor, error) ||
      (run && run->feed &&
       kf_reactor_set_feed(reactor, run->feed, run->residence_time, error) !=
           KF_OK))
    return false;
  r->solution = solution;
  set_scales(r, reactor, KF_NEW(arena, double, w->size));
  return true;
}

typedef struct attempt {
  const kf_workload *workload;
  const char *name;
  double rtol;
  kf_solution *solution;
} attempt;

static size_t failures_in(const kf_workload *w, const kf_solution *solution) {
  size_t failures = 0;
  for (size_t i = 0; i < w->count; i++)
    failures += solution->status[i] != KF_CELL_OK;
  return failures;
}

/* A reactor's radicals start from zero, so it needs a far smaller atol than
 * cells do. */
static bool solve_tightly(kf_arena *arena, void *data, kf_error *error) {
  const attempt *a = data;
  const kf_workload *w = a->workload;
  kf_candidate c;
  kf_solver *solver = NULL;
  if (!kf_candidate_from_name(arena, a->name, (kf_place){NULL, 0}, &c, error))
    return false;
  c.atol_per_rtol = w->reactor ? 1e-12 : 1e-8;
  return kf_set_tolerance(arena, &c, a->rtol, error) &&
         kf_set_key(arena, c.root, "solver.max-steps", "1e6", NULL, error) &&
         kf_make_solver(arena, NULL, c.root, w->model, w->kind, &solver,
                        error) &&
         kf_solve_workload(w, solver, a->solution, error) &&
         (failures_in(w, a->solution) < w->count ||
          kf_fail(error, KF_SOLVE_FAILED, "%s", a->solution->failure.message));
}

/* A cell counts only if both solved it. */
static void accept_pair(kf_reference *r, const attempt *first,
                        const attempt *second) {
  for (size_t i = 0; i < r->workload->count; i++)
    if (second->solution->status[i] != KF_CELL_OK)
      first->solution->status[i] = second->solution->status[i];
  r->left_out = failures_in(r->workload, first->solution);
  r->names[0] = first->name;
  r->names[1] = second->name;
  r->seconds =
      fmax(first->solution->cost.seconds, second->solution->cost.seconds);
}

typedef struct search {
  const kf_comparison *comparison;
  kf_reference *reference;
  attempt solved[KF_COUNT(reference_solvers)];
  int count;
  kf_text reasons; /* why there is no reference yet */
} search;

/* Sets the reference's names if the last attempt agrees with an earlier one. */
static bool find_agreeing_pair(kf_arena *arena, search *s, kf_error *error) {
  kf_reference *r = s->reference;
  const attempt *last = &s->solved[s->count - 1];
  for (const attempt *a = s->solved; a < last && !r->names[0]; a++) {
    if (!use_as_reference(arena, r, a->solution, error))
      return false;
    r->disagreement = kf_error_in_solution(r, last->solution, NULL);
    if (r->disagreement <= 0.1 * s->comparison->target)
      accept_pair(r, a, last);
    else
      kf_print(&s->reasons, "; %s and %s differ by %.0e", a->name, last->name,
               r->disagreement);
  }
  return true;
}

static bool try_solver(kf_arena *arena, search *s, const char *name,
                       kf_error *error) {
  const kf_comparison *comparison = s->comparison;
  attempt *a = &s->solved[s->count];
  *a = (attempt){&comparison->workload, name, s->reference->rtol, NULL};
  const kf_isolated work = {solve_tightly,
                            a,
                            fmax(600, 10 * comparison->time_limit),
                            comparison->progress,
                            0,
                            kf_formatted(arena, "the reference, by %s", name),
                            NULL};
  if (!kf_new_solution(arena, a->workload, &a->solution, error))
    return false;
  if (kf_run_isolated(arena, work, error)) {
    s->count++;
    return find_agreeing_pair(arena, s, error);
  }
  if (error->status != KF_UNAVAILABLE)
    kf_print(&s->reasons, "; %s: %.200s", name, error->message);
  return error->status != KF_BAD_INPUT;
}

bool kf_find_reference(kf_arena *arena, const kf_comparison *comparison,
                       kf_reference *r, kf_error *error) {
  const kf_workload *w = &comparison->workload;
  search s = {comparison, r, .reasons.arena = arena};
  *r = (kf_reference){
      w, .rtol = fmin(fmax(1e-6 * comparison->target, 1e-13), 1e-9),
      .scales = KF_NEW(arena, double, w->count * w->size)};
  for (int i = 0; i < KF_COUNT(reference_solvers) && !r->names[0]; i++)
    if (!try_solver(arena, &s, reference_solvers[i], error))
      return false;
  return r->names[0] || kf_fail(error, KF_SOLVE_FAILED,
                                "there is no reference, since no two solvers "
                                "agree to a tenth of the error %g%s",
                                comparison->target, kf_string(&s.reasons));
}
