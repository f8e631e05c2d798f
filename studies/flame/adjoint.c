/* The residual F is 0 whatever the rate coefficients k. So with J^T a = dm/du,
 * the mass flux m has dm/dk = -a . dF/dk.
 *
 * That needs the true J. Newton's matrix freezes the transport coefficients, so
 * what it lacks is found here by differences, and GMRES solves with the sum. */
#include "studies/flame/adjoint.h"

#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/newton.h"

#include <math.h>
#include <string.h>

/* A species that never reaches this mass fraction changes no transport. */
#define LEAST_Y 1e-6

/* A point's equations depend on three points, so every third one can be
 * perturbed at once. */
enum { STENCIL = 3 };

typedef struct adjoint {
  kf_flame_task *task;
  const kf_flame_state *state;
  kf_flame_matrix transpose;
  int length; /* of all the unknowns */

  /* For each of these unknowns, and each third of the points: what the matrix's
   * columns lack, summed. */
  kf_int_list unknowns;
  double *missing;
} adjoint;

static double largest_of(const adjoint *a, int unknown) {
  double largest = 0;
  for (int j = 0; j < a->state->points; j++)
    largest = fmax(largest, kf_unknowns_at(a->task, a->state, j)[unknown]);
  return largest;
}

static double *missing_for(const adjoint *a, int listed, int third) {
  return a->missing + (ptrdiff_t)(listed * STENCIL + third) * a->length;
}

/* `work` has room for three vectors, of which the first is the residual. */
static void find_missing(const adjoint *a, int listed, int third,
                         double *work) {
  const kf_flame_system *s = &a->task->system;
  const int unknown = a->unknowns.items[listed];
  const double change = 1e-6 * fmax(largest_of(a, unknown), 1e-3);
  double *missing = missing_for(a, listed, third);
  double *u = work + a->length;
  double *perturbed = u + a->length;
  memset(u, 0, (size_t)a->length * sizeof *u);
  for (int j = third; j < a->state->points; j += STENCIL)
    u[j * s->bvp.size + unknown] = 1;
  kf_multiply_flame(s->lu, &s->equations->matrix, u, missing);
  for (int i = 0; i < a->length; i++)
    u[i] = a->state->u[i] + change * u[i];
  kf_flame_residual(s->equations, u, NULL, perturbed);
  for (int i = 0; i < a->length; i++)
    missing[i] = (perturbed[i] - work[i]) / change - missing[i];
}

/* The reactions' derivatives are exact, and would swamp a difference, so they
 * are switched off meanwhile. */
static void find_all_missing(adjoint *a) {
  kf_flame_task *task = a->task;
  kf_flame_equations *e = task->system.equations;
  for (int i = 0; i < task->problem.size; i++)
    if (largest_of(a, i) > LEAST_Y)
      KF_APPEND(task->arena, a->unknowns, i);
  a->missing = kf_allocate(task->arena, (size_t)a->unknowns.count * STENCIL,
                           (size_t)a->length * sizeof(double));
  double *work = KF_NEW(task->arena, double, 3 * a->length);
  e->reacting = 0;
  kf_flame_jacobian(e, a->state->u);
  kf_flame_residual(e, a->state->u, NULL, work);
  for (int i = 0; i < a->unknowns.count * STENCIL; i++)
    if (!task->system.bvp.is_interrupted(task))
      find_missing(a, i / STENCIL, i % STENCIL, work);
  e->reacting = 1;
}

static void multiply(void *data, const double *x, double *product) {
  const adjoint *a = data;
  const int size = a->task->problem.size;
  kf_multiply_flame(a->task->system.lu, &a->transpose, x, product);
  for (int listed = 0; listed < a->unknowns.count; listed++)
    for (int j = 0; j < a->state->points; j++) {
      const double *column = missing_for(a, listed, j % STENCIL);
      const int end = j < a->state->points - 1 ? (j + 2) * size : a->length;
      double sum = 0;
      for (int i = j > 0 ? (j - 1) * size : 0; i < end; i++)
        sum += column[i] * x[i];
      product[j * size + a->unknowns.items[listed]] += sum;
    }
}

static void solve(void *data, const double *b, double *x) {
  kf_flame_task *task = ((const adjoint *)data)->task;
  task->system.bvp.solve(task, b, x);
}

static bool solve_adjoint(adjoint *a, double *solution) {
  kf_flame_task *task = a->task;
  const kf_flame_system *s = &task->system;
  kf_bvp system = {.data = a,
                   .points = s->bvp.points,
                   .size = s->bvp.size,
                   .solve = solve,
                   .multiply = multiply};
  int iterations = -1;
  s->bvp.linearise(task, a->state->u);
  a->transpose = kf_transposed(&s->equations->matrix);
  const kf_status status =
      kf_factor_flame(s->lu, &s->equations->matrix, s->importance, true);
  if (status == KF_NO_MEMORY)
    return kf_out_of_memory(task->error);
  solution[a->state->anchor * system.size + task->problem.species +
           KF_MASS_FLUX] = 1 / kf_mass_flux_of(task, a->state);
  if (status == KF_OK &&
      !task->tools->methods->gmres(task->tools->backend, &system, solution,
                                   &iterations, task->error))
    return false;
  return iterations >= 0 ||
         kf_fail(task->error, KF_SOLVE_FAILED,
                 "the flame's adjoint equations did not converge");
}

/* A point's residual holds minus its volume times each species' production. */
static void sum_over_points(const adjoint *a, const double *solution,
                            double *sensitivities) {
  const kf_flame_task *task = a->task;
  const kf_flame_problem *p = &task->problem;
  const int reactions = p->model->reaction_count;
  double *y = kf_new_gas(task);
  double *weights = kf_new_gas(task);
  double *by_rates = KF_NEW(task->arena, double, reactions);
  memset(sensitivities, 0, (size_t)reactions * sizeof *sensitivities);
  for (int j = 0; j < a->state->points; j++) {
    kf_concentrations_of(p, kf_unknowns_at(task, a->state, j), y);
    for (int k = 0; k < p->species; k++)
      weights[1 + k] = solution[j * p->size + k] * p->model->molar_masses[k] *
                       task->system.equations->volume[j];
    kf_reactor_set_trace(task->tools->reactor,
                         KF_TRACE_FRACTION *
                             kf_total_concentration(p->model, y));
    kf_reactor_adjoint(task->tools->reactor, y, weights, NULL, by_rates);
    for (int r = 0; r < reactions; r++)
      sensitivities[r] += by_rates[r];
  }
}

bool kf_find_flame_sensitivities(kf_flame_task *task,
                                 const kf_flame_state *state,
                                 double *sensitivities) {
  kf_flame_state exact = kf_copy_state(task, state);
  adjoint a = {task, &exact, .length = state->points * task->problem.size};
  double *solution = KF_NEW(task->arena, double, a.length);
  /* A fast reaction's net rate is a small difference, so it needs a state that
   * has converged further than the speed does. */
  kf_prepare_system(task, &exact);
  if (kf_iterate(task, &exact, 0, 1e-7) < 0)
    return !task->stopped &&
           kf_fail(task->error, KF_SOLVE_FAILED,
                   "the flame did not converge well enough for sensitivities");
  find_all_missing(&a);
  if (task->stopped || !solve_adjoint(&a, solution))
    return false;
  sum_over_points(&a, solution, sensitivities);
  return true;
}
