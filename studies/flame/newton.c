#include "studies/flame/newton.h"

#include "library/solver/interruption.h"
#include "support/floating_point.h"

#include <math.h>

/* Errors are relative to an unknown's largest value on the grid, plus this. */
#define NEGLIGIBLE_Y 1e-6

#define MOST_T_CHANGE 400.0 /* K, in one iteration */

/* Each of PETSc's callbacks opens with this. Ahead of a flame, products of
 * trace species underflow, which is slow. The floating-point environment is
 * restored when the back end's call ends, or else the public one. */
static kf_flame_system *begin_callback(void *task) {
  kf_flush_underflows();
  return &((kf_flame_task *)task)->system;
}

static void residual(void *task, const double *u, const double *dudt,
                     double *r) {
  kf_flame_residual(begin_callback(task)->equations, u, dudt, r);
}

/* A cycle of reactions may pass through several groups of trace species. If the
 * gas stays long enough to go round it, as in the burnt gas, the iteration
 * is slow until more of them join the main group. */
static void linearise(void *data, const double *u) {
  kf_flame_task *task = data;
  const kf_flame_system *s = begin_callback(data);
  const double most_factor = 1e8;
  if (s->converges_slowly && s->dt == 0)
    task->importance_factor = fmin(most_factor, task->importance_factor * 10);
  kf_flame_jacobian(s->equations, u);
  kf_weigh_species(s->equations, task->importance_factor, s->importance);
}

static kf_status factor(void *task, double shift) {
  const kf_flame_system *s = begin_callback(task);
  s->equations->matrix.shift = shift;
  return kf_factor_flame(s->lu, &s->equations->matrix, s->importance, false);
}

static void solve(void *task, const double *b, double *x) {
  kf_solve_flame_lu(begin_callback(task)->lu, b, x);
}

static void multiply(void *task, const double *x, double *product) {
  const kf_flame_system *s = begin_callback(task);
  kf_multiply_flame(s->lu, &s->equations->matrix, x, product);
}

static void find_largest(kf_flame_system *s, const double *u) {
  const int size = s->bvp.size;
  double *restrict largest = s->largest;
  for (int i = 0; i < size; i++)
    largest[i] = 0;
  for (int j = 0; j < s->bvp.points; j++, u += size)
    for (int i = 0; i < size; i++)
      largest[i] = fabs(u[i]) > largest[i] ? fabs(u[i]) : largest[i];
}

/* Convergence is slow if a small step is hardly shorter than the last. */
static void note_convergence(kf_flame_system *s, double norm) {
  const double ratio = norm / s->last_norm;
  s->converges_slowly = ratio > 0.6 && ratio < 1.1 && norm * s->rtol < 0.05;
  s->last_norm = norm;
}

/* The root mean square over the species, and each flow unknown's own. */
static double norm(void *data, const double *u, const double *step) {
  kf_flame_system *s = begin_callback(data);
  const int size = s->bvp.size;
  const int species = s->equations->problem->species;
  double *restrict squares = s->scratch;
  find_largest(s, u);
  for (int i = 0; i < size; i++)
    squares[i] = 0;
  for (int j = 0; j < s->bvp.points; j++, step += size)
    for (int i = 0; i < size; i++)
      squares[i] += step[i] * step[i];
  double sum = 0;
  for (int i = 0; i < size; i++) {
    const double scale = s->largest[i] + NEGLIGIBLE_Y;
    sum += squares[i] / (scale * scale * (i < species ? species : 1));
  }
  const double result = sqrt(sum / s->bvp.points) / s->rtol;
  note_convergence(s, result);
  return result;
}

/* Shortens a step that would change T too much, or take most of T or of a
 * premixed flame's mass flux. */
static double allowed_fraction(const kf_flame_task *task, const double *u,
                               const double *step, double fraction) {
  const kf_flame_problem *p = &task->problem;
  for (ptrdiff_t j = 0; j < task->system.bvp.points; j++) {
    const double *flow = u + j * p->size + p->species;
    const double *fall = step + j * p->size + p->species;
    fraction = fmin(fraction, MOST_T_CHANGE / fabs(fall[KF_TEMPERATURE]));
    for (int i = 0; i < (p->type == KF_COUNTERFLOW_FLAME ? 1 : 2); i++)
      if (fall[i] > 0)
        fraction = fmin(fraction, 0.6 * flow[i] / fall[i]);
  }
  return fraction;
}

/* A species that has undershot takes the lesser of its positive values on
 * either side, or 0 at an end of the grid. With no radicals at all in a hot
 * point, Newton's method would head for the negative root of chain branching,
 * and stay at 0 for ever. */
static void fill_undershoots(const kf_bvp *bvp, double *Y) {
  const ptrdiff_t size = bvp->size;
  const ptrdiff_t end = size * bvp->points;
  for (ptrdiff_t first = 0; first < end; first += size) {
    ptrdiff_t after = first;
    while (after < end && Y[after] <= 0)
      after += size;
    if (after == first)
      continue;
    const double value =
        first > 0 && after < end ? fmin(Y[first - size], Y[after]) : 0;
    for (; first < after; first += size)
      Y[first] = value;
  }
}

/* To shorten the whole step for a trace species would stall the iteration. */
static double move(void *data, const double *u, const double *step, double most,
                   double *moved) {
  const kf_flame_system *s = begin_callback(data);
  const double fraction = allowed_fraction(data, u, step, most);
  for (int i = 0; i < s->bvp.points * s->bvp.size; i++)
    moved[i] = u[i] - fraction * step[i];
  for (int k = 0; k < s->equations->problem->species; k++)
    fill_undershoots(&s->bvp, moved + k);
  return fraction;
}

static bool is_interrupted(void *data) {
  kf_flame_task *task = data;
  const kf_flame_settings *settings = &task->tools->settings;
  if (task->stopped || !settings->interrupt)
    return task->stopped;
  const kf_environment ours = kf_hold_environment();
  if (settings->interrupt(settings->interrupt_data))
    task->stopped = !kf_fail_as_interrupted(task->error);
  kf_restore_environment(ours);
  return task->stopped;
}

static bool create_system(kf_arena *arena, void *data, kf_error *error) {
  (void)error;
  kf_flame_task *task = data;
  kf_flame_system *s = &task->system;
  const int size = task->problem.size;
  s->equations = kf_create_equations(arena, &task->problem, s->bvp.points);
  s->lu = kf_create_flame_lu(arena, &s->equations->matrix,
                             s->equations->operations->width);
  s->importance = KF_NEW(arena, double, size);
  s->largest = KF_NEW(arena, double, size);
  s->scratch = KF_NEW(arena, double, size * s->bvp.points);
  return true;
}

void kf_release_system(kf_flame_task *task) {
  kf_arena_free(task->system.arena);
  task->system = (kf_flame_system){.arena = NULL};
}

void kf_prepare_system(kf_flame_task *task, const kf_flame_state *state) {
  kf_flame_system *s = &task->system;
  if (s->bvp.points != state->points) {
    kf_release_system(task);
    s->bvp = (kf_bvp){.data = task,
                      .points = state->points,
                      .size = task->problem.size,
                      .residual = residual,
                      .linearise = linearise,
                      .factor = factor,
                      .solve = solve,
                      .multiply = multiply,
                      .norm = norm,
                      .move = move,
                      .is_interrupted = is_interrupted};
    if (!kf_arena_run(create_system, task, &s->arena, task->error))
      kf_run_out(task->arena);
  }
  kf_use_state(s->equations, state);
  s->bvp.has_jacobian = false;
}

int kf_iterate(kf_flame_task *task, kf_flame_state *state, double dt,
               double rtol) {
  const kf_flame_tools *tools = task->tools;
  int iterations = -1;
  task->system.rtol = rtol;
  task->system.dt = dt;
  task->system.last_norm = 0;
  task->system.converges_slowly = false;
  if (!is_interrupted(task) &&
      !tools->methods->newton(tools->backend, &task->system.bvp, dt, state->u,
                              &iterations, task->error))
    task->stopped = true;
  if (iterations < 0)
    task->system.bvp.has_jacobian = false;
  return task->stopped ? -1 : iterations;
}

bool kf_solve_steady(kf_flame_task *task, kf_flame_state *state) {
  kf_prepare_system(task, state);
  return kf_iterate(task, state, 0, task->tools->settings.tolerance / 30) >= 0;
}

/* Each such eigenvalue changes the determinant's sign between a shift of 0 and
 * one that is beyond them all. */
bool kf_is_saddle(kf_flame_task *task, const kf_flame_state *state) {
  const double shifts[] = {0, 1e13}; /* 1/s */
  int sign = 1;
  kf_prepare_system(task, state);
  linearise(task, state->u);
  for (int i = 0; i < KF_COUNT(shifts); i++) {
    if (factor(task, shifts[i]) == KF_NO_MEMORY)
      kf_run_out(task->arena);
    sign *= task->system.lu->sign;
  }
  return sign < 0;
}

const kf_flame_equations *kf_properties_of(kf_flame_task *task,
                                           const kf_flame_state *state) {
  kf_prepare_system(task, state);
  kf_flame_residual(task->system.equations, state->u, NULL,
                    task->system.scratch);
  return task->system.equations;
}
