/* The derivatives of an ignition delay in each ln k.
 *
 * The watcher finds the delay from six values of one quantity, so its
 * derivative is a weighted sum of theirs. All must come from the very run that
 * found it, since another would ignite at a time that can differ by more than
 * those six span. */
#include "adapters/cvodes/adjoint.h"

#include "kernels/cell/ignition_delay.h"
#include "support/arena.h"

#include <kinforge/cvodes.h>

#include <string.h>

typedef struct study {
  const kf_problem *problem;
  kf_ivp *ivp;
  kf_sensitivity_request *request;
  kf_cell_status outcome;

  kf_sundials *cvodes;
  int reactions;
  N_Vector *s; /* each dy/d ln k; NULL for the adjoint */
  kf_watcher watcher;
  double *gradient;

  /* Rings with a row for each of the watcher's points: the quantity's
   * derivatives in each ln k or, for the adjoint, in y. */
  size_t length;
  double *recent, *window;
} study;

static double *row_of(const study *s, double *ring, long long point) {
  return ring + (size_t)(point % KF_WINDOW) * s->length;
}

static void find_row(study *s, const double *y, double *row) {
  const kf_criterion *criterion = &s->request->criterion;
  double t = 0;
  kf_watched_gradient(criterion, y, s->s ? s->gradient : row);
  if (!s->s)
    return;
  CVodeGetSens(s->cvodes->memory, &t, s->s);
  for (int r = 0; r < s->reactions; r++) {
    const double *derivatives = N_VGetArrayPointer(s->s[r]);
    row[r] = 0;
    for (int i = 0; i < criterion->size; i++)
      row[r] += s->gradient[i] * derivatives[i];
  }
}

static bool follow(void *data, double t, const double *y) {
  study *s = data;
  const long long point = s->watcher.kept;
  const bool enough = kf_watch_step(&s->watcher, t, y, 1);
  if (s->watcher.kept > point)
    find_row(s, y, row_of(s, s->recent, point));
  if (s->watcher.window_end > point)
    memcpy(s->window, s->recent, KF_WINDOW * s->length * sizeof *y);
  return enough;
}

static int sensitivity_rhs(int count, sunrealtype t, N_Vector y, N_Vector dydt,
                           N_Vector *s, N_Vector *dsdt, void *cvodes,
                           N_Vector work1, N_Vector work2) {
  return kf_cvodes_sensitivity_rhs(count, t, y, dydt, s, dsdt,
                                   ((kf_sundials *)cvodes)->second, work1,
                                   work2);
}

static void free_derivatives(void *data) {
  const study *s = data;
  N_VDestroyVectorArray(s->s, s->reactions);
}

/* CVODES would take the state's own atol, which is below the round-off in the
 * derivatives of T and of the major species. */
static bool set_derivative_tolerances(kf_arena *arena, const study *s) {
  const double rtol = s->problem->config->native.rtol;
  N_Vector atol = s->cvodes->scratch; /* CVODES copies it */
  N_Vector *each = KF_NEW(arena, N_Vector, s->reactions);
  N_VConst(1e-6 * rtol * s->request->moles, atol);
  N_VGetArrayPointer(atol)[0] = rtol; /* in kelvin */
  for (int r = 0; r < s->reactions; r++)
    each[r] = atol;
  return !CVodeSensSVtolerances(s->cvodes->memory, rtol, each);
}

static bool start_forward(kf_arena *arena, study *s) {
  void *memory = s->cvodes->memory;
  s->s = N_VCloneVectorArray(s->reactions, s->cvodes->y);
  if (!s->s)
    return false;
  kf_arena_defer(arena, free_derivatives, s);
  for (int r = 0; r < s->reactions; r++)
    N_VConst(0, s->s[r]);
  if (CVodeSensInit(memory, s->reactions, CV_STAGGERED, sensitivity_rhs,
                    s->s)) {
    s->cvodes->memory = NULL; /* lost, since CVodeFree would free parts twice */
    return false;
  }
  return set_derivative_tolerances(arena, s) &&
         !CVodeSetSensErrCon(memory, SUNTRUE);
}

/* Scales the window's rows to be derivatives of ln(delay). */
static kf_adjoint_jumps weigh_rows(const study *s) {
  const kf_points *points = &s->watcher.window;
  const double delay = s->request->delay;
  kf_adjoint_jumps jumps = {
      .count = points->count, .times = points->t, .moles = s->request->moles};
  double weights[KF_WINDOW];
  kf_weigh_window(&s->watcher, delay, weights);
  for (int k = 0; k < points->count; k++) {
    double *row =
        row_of(s, s->window, s->watcher.window_end - points->count + k);
    for (size_t i = 0; i < s->length; i++)
      row[i] *= weights[k] / delay;
    jumps.rows[k] = row;
  }
  return jumps;
}

static void add_up_rows(const kf_adjoint_jumps *jumps, int reactions,
                        double *sums) {
  for (int k = 0; k < jumps->count; k++)
    for (int r = 0; r < reactions; r++)
      sums[r] += jumps->rows[k][r];
}

/* All weights share a divisor, which for a maximum is a second or third
 * derivative of six noisy values. But to scale every k only scales time, so the
 * true sensitivities sum to -1, and that gives the divisor exactly. */
static void normalise(double *sensitivities, int count) {
  double sum = 0;
  for (int r = 0; r < count; r++)
    sum += sensitivities[r];
  for (int r = 0; r < count; r++)
    sensitivities[r] /= -sum;
}

static kf_cell_status conclude(study *s, const double *first) {
  kf_sensitivity_request *request = s->request;
  request->delay = kf_watched_delay(&s->watcher, first, s->ivp->y);
  request->stages = s->watcher.stages;
  if (request->delay < 0)
    return KF_CELL_OK;
  const kf_adjoint_jumps jumps = weigh_rows(s);
  kf_cell_status outcome = KF_CELL_OK;
  if (s->s)
    add_up_rows(&jumps, s->reactions, request->sensitivities);
  else
    outcome = kf_run_adjoint(s->cvodes, s->ivp, &jumps, request->sensitivities);
  normalise(request->sensitivities, s->reactions);
  return outcome;
}

/* It takes an integrator of its own, so that later IVPs stay plain. */
static bool study_job(kf_arena *arena, void *data, kf_error *error) {
  study *s = data;
  kf_ivp *ivp = s->ivp;
  const size_t size = (size_t)s->problem->system.size;
  const bool forward = s->request->method == KF_FORWARD;
  const double *first =
      memcpy(KF_NEW(arena, double, size), ivp->y, size * sizeof *first);
  s->length = forward ? (size_t)s->reactions : size;
  s->gradient = KF_NEW(arena, double, size);
  s->recent = KF_NEW(arena, double, KF_WINDOW * s->length);
  s->window = KF_NEW(arena, double, KF_WINDOW * s->length);
  void *created = NULL;
  if (!kf_cvodes_create(s->problem, &created, error))
    return false;
  kf_arena_defer(arena, kf_destroy_integrator, created);
  s->cvodes = created;
  if (kf_reactor_create(s->problem->model, s->problem->form.kind,
                        &s->cvodes->second, error) != KF_OK)
    return false;
  kf_reactor_set_trace(s->cvodes->second, ivp->atol);
  if (!(forward ? start_forward(arena, s) : kf_start_recording(s->cvodes)))
    return kf_out_of_memory(error);

  kf_start_watching(&s->watcher, &s->request->criterion, first, 1);
  ivp->listen = follow;
  ivp->listener = s;
  s->outcome = kf_run_integrator(s->cvodes, ivp);
  if (s->outcome == KF_CELL_OK)
    s->outcome = conclude(s, first);
  return true;
}

kf_cell_status kf_cvodes_sensitivity(void *state, kf_ivp *ivp,
                                     kf_sensitivity_request *request) {
  const kf_problem *problem = ((kf_sundials *)state)->problem;
  study s = {.problem = problem,
             .ivp = ivp,
             .request = request,
             .reactions = kf_model_reaction_count(problem->model)};
  return kf_arena_run(study_job, &s, NULL, ivp->detail) ? s.outcome
                                                        : KF_CELL_SOLVER_FAILED;
}
