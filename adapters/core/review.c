/* A negative concentration follows the same equations as any other, and mostly
 * decays. But in an explosive gas a negative pool of radicals grows just as a
 * positive one does. So a cell whose deficit has grown is solved again without
 * it, and the atoms that are owed come out of the result. */
#include "adapters/core/review.h"

#include "adapters/core/elements.h"
#include "adapters/core/model.h"
#include "adapters/core/solver.h"

#include <math.h>
#include <string.h>

/* The sum of the negative concentrations, as a positive number. */
static double deficit_of(const kf_model *model, const double *y) {
  double deficit = 0;
  for (int i = 1; i <= model->species_count; i++)
    deficit -= y[i] < 0 ? y[i] : 0;
  return deficit;
}

/* What expansion has done to every concentration. */
static double dilution(const kf_problem *problem, const double *start,
                       const double *y) {
  return problem->kind == KF_CONSTANT_PRESSURE
             ? kf_density_of(problem->model, y) /
                   kf_density_of(problem->model, start)
             : 1;
}

/* Whether y's deficit is over the start's by more than a mole fraction. One
 * within the solver's own noise never is. */
static bool deficit_grew(const kf_problem *problem, const kf_ticket *ticket,
                         const double *y, double allowance) {
  const kf_model *model = problem->model;
  const double deficit = deficit_of(model, y);
  if (deficit <= 100 * problem->config->native.atol * ticket->total)
    return false;
  const double forced =
      ticket->forced ? ticket->dt * deficit_of(model, ticket->forcing) : 0;
  return deficit / dilution(problem, ticket->start, y) >
         deficit_of(model, ticket->start) + forced + allowance * ticket->total;
}

/* Puts in `target` a mixture with the atoms that y should have. */
static void find_target(const kf_problem *problem, const kf_ticket *ticket,
                        const double *y, double *target) {
  const double scale = dilution(problem, ticket->start, y);
  for (int i = 1; i <= problem->model->species_count; i++)
    target[i - 1] = scale * ticket->start[i] +
                    (ticket->forced ? ticket->dt * ticket->forcing[i] : 0);
}

/* Forcing on a volume that changes leaves no closed form for the atoms. */
static bool knows_atoms(const kf_problem *problem, const kf_ticket *ticket) {
  return problem->model->element_count > 0 &&
         !(problem->kind == KF_CONSTANT_PRESSURE && ticket->forced);
}

/* Returns false if y is known to have the wrong atoms still. */
static bool restore_elements(kf_worker *worker, const kf_ticket *ticket,
                             double *y) {
  const kf_problem *problem = &worker->problem;
  const kf_system *system = &problem->system;
  double *target = worker->element_work;
  if (!knows_atoms(problem, ticket))
    return true;
  find_target(problem, ticket, y, target);
  const bool restored =
      kf_restore_elements(problem->model, target, y + 1, target + system->size);
  system->project(system->data, ticket->start, y);
  return restored;
}

/* Round-off in the fastest rates adds up over dt, and an iterative solve
 * conserves only to its tolerance. The cheapest cells are spared the test. */
static bool may_have_drifted(const kf_problem *problem,
                             const kf_ticket *ticket) {
  return kf_collisions_in(ticket) > 1e3 || ticket->cost > kf_cost_of(30, 5) ||
         problem->config->native.linear_solver == KF_GMRES ||
         problem->config->type != KF_NATIVE_TYPE;
}

/* A fixed step promises no accuracy, so the last word on it is any gas's. */
static double last_allowance(const kf_settings *settings) {
  return settings->step > 0 ? (double)INFINITY
                            : settings->rtol + 1e3 * settings->atol;
}

static kf_cell_status store(kf_worker *worker, const kf_ticket *ticket,
                            double *y, double allowance) {
  const kf_problem *problem = &worker->problem;
  if ((may_have_drifted(problem, ticket) &&
       !restore_elements(worker, ticket, y)) ||
      deficit_grew(problem, ticket, y, allowance))
    return KF_CELL_BAD_RESULT;
  return kf_store_cell(&worker->queue.supply->batch, ticket, y);
}

/* Takes the start's negative amounts out of y: from the species that have their
 * atoms or, failing that, as they were. */
static bool repay_deficit(kf_worker *worker, const kf_ticket *ticket,
                          double *y) {
  const kf_problem *problem = &worker->problem;
  const size_t bytes = (size_t)problem->system.size * sizeof *y;
  const double *unpaid = memcpy(worker->start, y, bytes);
  if (!knows_atoms(problem, ticket) || !restore_elements(worker, ticket, y)) {
    const double scale = dilution(problem, worker->clipped, unpaid);
    for (int i = 1; i < problem->system.size; i++)
      y[i] = unpaid[i] + scale * fmin(ticket->start[i], 0);
    problem->system.project(problem->system.data, ticket->start, y);
  }
  return kf_restore_energy(&worker->queue.supply->batch, ticket, y);
}

static kf_cell_status try_again(kf_worker *worker, kf_ticket *ticket,
                                double *y) {
  const kf_problem *problem = &worker->problem;
  for (int i = 0; i < problem->system.size; i++)
    y[i] = worker->clipped[i] = fmax(ticket->start[i], 0);
  ticket->step = 0;
  const kf_cell_status outcome = kf_integrate_cell(worker, ticket, y, true);
  if (outcome != KF_CELL_OK)
    return outcome;
  if (deficit_of(problem->model, ticket->start) > 0 &&
      !repay_deficit(worker, ticket, y))
    return KF_CELL_NO_TEMPERATURE;
  return store(worker, ticket, y, last_allowance(&problem->config->native));
}

kf_cell_status kf_review_cell(kf_worker *worker, kf_ticket *ticket, double *y,
                              kf_cell_status outcome) {
  const kf_problem *problem = &worker->problem;
  const kf_settings *settings = &problem->config->native;
  const bool has_second_try = kf_is_automatic(problem->config) ||
                              deficit_of(problem->model, ticket->start) > 0;
  if (outcome == KF_CELL_OK)
    outcome = store(worker, ticket, y,
                    has_second_try ? settings->atol : last_allowance(settings));
  if (outcome != KF_CELL_OK && has_second_try)
    outcome = try_again(worker, ticket, y);
  return kf_explain(problem->model, problem->kind, y, outcome);
}
