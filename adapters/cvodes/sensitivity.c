/* The derivatives of an ignition delay, or of a last mole fraction, in each ln
 * k.
 *
 * The watcher finds the delay from a few values of one quantity, so its
 * derivative is a weighted sum of theirs. All must come from the very run that
 * found it, since another would ignite at a time that can differ by more than
 * those values span. */
#include "adapters/cvodes/adjoint.h"

#include "adapters/cvodes/pace.h"
#include "library/reactor/reactor.h"
#include "library/solver/corners.h"

#include "kernels/reactor/apparatus_term.h"

#include <kinforge/cvodes.h>

#include <string.h>

typedef struct study {
  const kf_problem *problem;
  kf_ivp *ivp;
  kf_sensitivity_request *request;
  kf_cell_status outcome;

  kf_sundials *cvodes;
  int reactions;
  int parameters; /* each ln k, and then the ln(pace) of any apparatus */
  kf_search search;
  double *scratch; /* as long as y */

  kf_trajectory path; /* for the adjoint */

  /* For the forward method: the derivatives of y, and for each of the watcher's
   * points a row with those of the quantity. */
  N_Vector *s;
  kf_growing_table rows;
} study;

static void add_row(study *s, const double *y) {
  const kf_criterion *criterion = &s->request->criterion;
  double *row = kf_add_row(&s->rows);
  kf_watched_gradient(criterion, y, s->scratch);
  for (int p = 0; row && p < s->parameters; p++)
    row[p] = kf_dot(s->scratch, N_VGetArrayPointer(s->s[p]), criterion->size);
}

static bool follow(void *data, double t, const double *y) {
  study *s = data;
  const long long point = s->search.watcher.kept;
  const bool enough =
      !s->request->seeks_outlet && kf_search_step(&s->search, t, y, 1);
  if (s->s)
    CVodeGetSens(s->cvodes->memory, &t, s->s);
  else
    kf_extend_trajectory(&s->path, s->cvodes, t);
  if (s->s && s->search.watcher.kept > point)
    add_row(s, y);
  return enough;
}

static int sensitivity_rhs(int count, sunrealtype t, N_Vector y, N_Vector dydt,
                           N_Vector *s, N_Vector *dsdt, void *data,
                           N_Vector work1, N_Vector work2) {
  const kf_sundials *cvodes = data;
  const kf_model *model = cvodes->problem->model;
  const int last = model->reaction_count;
  kf_tell_time(kf_reactor_system(cvodes->second), t);
  const int flag = kf_cvodes_sensitivity_rhs(last, t, y, dydt, s, dsdt,
                                             cvodes->second, work1, work2);
  if (flag || count == last)
    return flag;
  kf_derivative_in_pace(model, cvodes->apparatus, t, N_VGetArrayPointer(y),
                        N_VGetArrayPointer(work1));
  const kf_status status = kf_reactor_jacobian_times(
      cvodes->second, NULL, N_VGetArrayPointer(s[last]),
      N_VGetArrayPointer(dsdt[last]));
  N_VLinearSum(1, dsdt[last], 1, work1, dsdt[last]);
  return kf_flag_of(status);
}

static bool turn_corner(void *data) {
  const study *s = data;
  const kf_apparatus *a = s->ivp->apparatus;
  const size_t before = a->piece;
  N_Vector jump = s->cvodes->scratch;
  kf_turn_corner(s->ivp);
  kf_jump_in_pace(s->problem->model, a, before, a->piece,
                  N_VGetArrayPointer(s->cvodes->y), N_VGetArrayPointer(jump));
  N_VLinearSum(1, s->s[s->reactions], 1, jump, s->s[s->reactions]);
  return !CVodeSensReInit(s->cvodes->memory, CV_STAGGERED, s->s);
}

static void free_tables(void *data) {
  const study *s = data;
  free(s->search.points.values);
  free(s->path.steps.values);
  free(s->rows.values);
}

static void free_derivatives(void *data) {
  const study *s = data;
  N_VDestroyVectorArray(s->s, s->parameters);
}

/* CVODES would take the state's own atol, which is below the round-off in the
 * derivatives of T and of the major species. */
static bool set_derivative_tolerances(kf_arena *arena, const study *s) {
  const double rtol = s->problem->config->native.rtol;
  N_Vector atol = s->cvodes->scratch; /* CVODES copies it */
  N_Vector *each = KF_NEW(arena, N_Vector, s->parameters);
  N_VConst(1e-6 * rtol * s->request->moles, atol);
  N_VGetArrayPointer(atol)[0] = rtol; /* in kelvin */
  for (int r = 0; r < s->parameters; r++)
    each[r] = atol;
  return !CVodeSensSVtolerances(s->cvodes->memory, rtol, each);
}

static bool start_forward(kf_arena *arena, study *s) {
  void *memory = s->cvodes->memory;
  s->s = N_VCloneVectorArray(s->parameters, s->cvodes->y);
  if (!s->s)
    return false;
  kf_arena_defer(arena, free_derivatives, s);
  for (int r = 0; r < s->parameters; r++)
    N_VConst(0, s->s[r]);
  if (CVodeSensInit(memory, s->parameters, CV_STAGGERED, sensitivity_rhs,
                    s->s)) {
    s->cvodes->memory = NULL; /* lost, since CVodeFree would free parts twice */
    return false;
  }
  s->cvodes->turn_corner = turn_corner;
  kf_empty_table(&s->rows, (size_t)s->parameters);
  add_row(s, s->ivp->y);
  return set_derivative_tolerances(arena, s) &&
         !CVodeSetSensErrCon(memory, SUNTRUE);
}

/* At ignition, a change in y as large as y itself shifts the delay by about the
 * time that the watcher's window spans. */
static void weigh_delay(kf_arena *arena, const study *s,
                        kf_adjoint_jumps *jumps) {
  const kf_growing_table *points = &s->search.points;
  const kf_points *window = &s->search.watcher.window.best;
  const double delay = s->request->delay;
  double *weights = KF_NEW(arena, double, points->rows);
  kf_weigh_points(&s->search, delay, weights);
  jumps->scale = 1 - window->t[0] / window->t[window->count - 1];
  for (size_t i = 0; i < points->rows; i++)
    if (weights[i] != 0) {
      jumps->points[jumps->count] = i;
      jumps->times[jumps->count] = kf_table_row(points, i)[0];
      jumps->weights[jumps->count++] = weights[i] / delay;
    }
}

static void weigh_outlet(study *s, kf_adjoint_jumps *jumps) {
  const double X = kf_watched_value(jumps->criterion, s->ivp->y, 1);
  if (s->s)
    add_row(s, s->ivp->y);
  jumps->count = X > 0;
  jumps->scale = 1;
  jumps->points[0] = 1;
  jumps->times[0] = s->ivp->reached;
  jumps->weights[0] = X > 0 ? 1 / X : 0;
}

/* The watcher leaves out what compression adds, and that too depends on the
 * pace. */
static double direct_effect_of_pace(const study *s,
                                    const kf_adjoint_jumps *jumps) {
  const double step = 1e-7;
  double effect = 0;
  for (int k = 0; k < jumps->count; k++)
    effect -=
        jumps->weights[k] / step *
        (kf_added_by_compression(&s->search, jumps->times[k]) -
         kf_added_by_compression(&s->search, jumps->times[k] * (1 - step)));
  return effect;
}

/* All weights share a divisor, which for a maximum is a second or third
 * derivative of six noisy values. But the true sensitivities sum to -1, as
 * pace.h explains, and that gives the divisor exactly. The end of the run does
 * not scale with time, so its effect adds to that sum. */
static void normalise(const study *s, const kf_adjoint_jumps *jumps,
                      double *derivatives) {
  const double sum =
      kf_sum(derivatives, s->parameters) + direct_effect_of_pace(s, jumps);
  const double true_sum = -1 + kf_effect_of_end(&s->search, s->request->delay);
  for (int r = 0; r < s->reactions; r++)
    derivatives[r] *= true_sum / sum;
}

static kf_cell_status differentiate(study *s, const kf_adjoint_jumps *jumps,
                                    double *derivatives) {
  if (!s->s)
    return kf_run_adjoint(s->cvodes, s->ivp, &s->path, jumps, derivatives);
  for (int k = 0; k < jumps->count; k++)
    kf_eliminate(kf_table_row(&s->rows, jumps->points[k]), -jumps->weights[k],
                 0, s->parameters, derivatives);
  return KF_CELL_OK;
}

static void check_memory(kf_arena *arena, const study *s) {
  if (s->search.points.lacks_memory || s->path.steps.lacks_memory ||
      s->rows.lacks_memory)
    kf_run_out(arena);
}

static kf_cell_status conclude(kf_arena *arena, study *s) {
  kf_sensitivity_request *request = s->request;
  kf_adjoint_jumps jumps = {.criterion = &request->criterion,
                            .moles = request->moles};
  check_memory(arena, s);
  request->delay = kf_found_delay(&s->search, s->ivp->y);
  request->stages = s->search.watcher.stages;
  if (!request->seeks_outlet)
    request->needed_atol =
        kf_atol_for_signal(&s->search.watcher, s->ivp->start, s->ivp->y);
  if (request->seeks_outlet)
    weigh_outlet(s, &jumps);
  else if (request->delay >= 0 &&
           request->needed_atol >= request->criterion.atol)
    weigh_delay(arena, s, &jumps);
  check_memory(arena, s);
  if (!jumps.count)
    return KF_CELL_OK;
  double *derivatives = KF_NEW(arena, double, s->reactions + 1);
  const kf_cell_status outcome = differentiate(s, &jumps, derivatives);
  if (!request->seeks_outlet)
    normalise(s, &jumps, derivatives);
  kf_copy(derivatives, request->sensitivities, s->reactions);
  return outcome;
}

/* It takes an integrator of its own, so that later IVPs stay plain. */
static bool make_integrator(kf_arena *arena, study *s, kf_error *error) {
  void *created = NULL;
  if (!kf_cvodes_create(s->problem, &created, error))
    return false;
  kf_arena_defer(arena, kf_destroy_integrator, created);
  s->cvodes = created;
  s->cvodes->apparatus = s->ivp->apparatus;
  if (kf_reactor_create(s->problem->model, s->problem->form.kind,
                        &s->cvodes->second, error) != KF_OK)
    return false;
  kf_reactor_set_trace(s->cvodes->second, s->ivp->atol);
  if (s->ivp->apparatus)
    kf_set_term(&s->cvodes->second->terms,
                kf_apparatus_term(s->ivp->apparatus));
  return true;
}

static bool study_job(kf_arena *arena, void *data, kf_error *error) {
  study *s = data;
  kf_ivp *ivp = s->ivp;
  const size_t size = (size_t)s->problem->system.size;
  s->scratch = KF_NEW(arena, double, size);
  kf_arena_defer(arena, free_tables, s);
  if (!make_integrator(arena, s, error))
    return false;
  if (s->request->method == KF_ADJOINT)
    kf_start_trajectory(&s->path, ivp->y, size);
  else if (!start_forward(arena, s))
    return kf_out_of_memory(error);
  kf_start_search(&s->search, &s->request->criterion, ivp->apparatus,
                  ivp->start, true);
  ivp->listen = follow;
  ivp->listener = s;
  s->outcome = kf_run_integrator(s->cvodes, ivp);
  if (s->outcome == KF_CELL_OK)
    s->outcome = conclude(arena, s);
  return true;
}

kf_cell_status kf_cvodes_sensitivity(void *state, kf_ivp *ivp,
                                     kf_sensitivity_request *request) {
  const kf_problem *problem = ((kf_sundials *)state)->problem;
  study s = {.problem = problem,
             .ivp = ivp,
             .request = request,
             .reactions = kf_model_reaction_count(problem->model)};
  s.parameters = s.reactions + (ivp->apparatus ? 1 : 0);
  return kf_arena_run(study_job, &s, NULL, ivp->detail) ? s.outcome
                                                        : KF_CELL_SOLVER_FAILED;
}
