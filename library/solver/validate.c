#include "library/solver/validate.h"

#include "library/block/undershoot.h"
#include "library/model/model.h"
#include "library/solver/solver.h"

#include <math.h>
#include <string.h>

/* In units of atol, an undershoot that is a solver's own noise, and one beyond
 * rtol that fails a cell. */
static const double noise = 100, gross_undershoot = 1000;

/* In units of rtol, a drift in the elements that means a wrong solve, and one
 * in the energy that is corrected. */
static const double gross_drift = 100, energy_drift = 50;

/* If T is out by this share, the species have followed the wrong path. */
static const double gross_correction = 0.1;

/* Below all these, a native solver's drift is far inside the limits. Most of a
 * flow's cells are, and the tests would take a good share of their time. */
enum { FEW_COLLISIONS = 1000, FEW_STEPS = 5, SOME_STEPS = 15 };

kf_validation kf_new_validation(kf_arena *arena, const kf_model *model) {
  const int size = model->species_count + 1;
  return (kf_validation){
      kf_new_elements(arena, model), KF_NEW(arena, double, size),
      KF_NEW(arena, double, size), KF_NEW(arena, double, size)};
}

static const kf_batch *batch_of(const kf_worker *worker) {
  return &worker->queue.supply->batch;
}

static const kf_settings *settings_of(const kf_worker *worker) {
  return &worker->problem.config->native;
}

static bool is_outside(const kf_worker *worker) {
  return worker->problem.config->type != KF_NATIVE_TYPE;
}

static bool took_over(const kf_cell_task *task, int steps) {
  return task->cost > steps * kf_cost_of(3, 1);
}

/* The allowance is a mole fraction. */
static bool has_sunk(const kf_worker *worker, const kf_cell_task *task,
                     const double *y, double allowance) {
  const kf_batch *batch = batch_of(worker);
  return kf_undershoot_of(batch->model, y) >
             noise * settings_of(worker)->atol * task->total &&
         kf_new_undershoot(batch, task, y) > allowance * task->total;
}

bool kf_gives_up(const kf_worker *worker, kf_cell_task *task, const double *y) {
  task->given_up = has_sunk(worker, task, y, settings_of(worker)->atol);
  return task->given_up;
}

/* Round-off in the fastest rates adds up over dt, an order below 1 is faster
 * than any collision, and an iterative solve conserves only to its tolerance.
 */
static bool may_lose_atoms(const kf_worker *worker, const kf_cell_task *task) {
  return kf_collisions_in(task) > FEW_COLLISIONS ||
         took_over(task, FEW_STEPS) ||
         batch_of(worker)->model->has_order_below_one ||
         settings_of(worker)->linear_solver == KF_GMRES || is_outside(worker);
}

static void restore_pressure(const kf_worker *worker, const kf_cell_task *task,
                             double *y) {
  const kf_system *system = &worker->problem.system;
  system->project(system->data, task->start, y);
}

/* Returns false if y is known to have the wrong atoms. */
static bool hold_elements(const kf_worker *worker, const kf_cell_task *task,
                          double *y) {
  const kf_batch *batch = batch_of(worker);
  const kf_elements *elements = &worker->validation.elements;
  if (!may_lose_atoms(worker, task) || !kf_has_closed_form(batch, task))
    return true;
  const double dilution = kf_dilution(batch, task, y);
  for (int i = 1; i <= batch->model->species_count; i++)
    elements->target[i - 1] = dilution * task->start[i] +
                              (task->forced ? task->dt * task->forcing[i] : 0);
  const double drift = kf_element_drift(elements, y);
  if (drift == 0)
    return true;
  const bool held = drift < gross_drift * settings_of(worker)->rtol &&
                    kf_restore_elements(elements, false, y);
  restore_pressure(worker, task, y);
  return held;
}

/* Errors in T add up over many steps, and an outside solver can step right over
 * a heat capacity of zero. */
static bool may_lose_energy(const kf_worker *worker, const kf_cell_task *task) {
  const kf_batch *batch = batch_of(worker);
  return !batch->cells.energy && !batch->form.base.isothermal &&
         settings_of(worker)->step == 0 &&
         (took_over(task, SOME_STEPS) || is_outside(worker));
}

/* The equation for T rightly misses the jumps at the thermo's midpoints, as
 * Cantera's does, so those are allowed for. */
static bool has_lost_energy(const kf_worker *worker, const double *y,
                            const double *balanced) {
  const kf_batch *batch = batch_of(worker);
  const double error = fabs(balanced[0] - y[0]);
  const double tolerance = settings_of(worker)->rtol * y[0];
  if (error < tolerance)
    return false;
  return error * kf_heat_capacity(batch->model, batch->form.base, balanced) >
         energy_drift * tolerance *
                 kf_heat_capacity(batch->model, batch->form.base, y) +
             batch->model->midpoint_jump;
}

/* Whether the gas y, if it were hotter, would have no heat capacity. It
 * overwrites y[0]. */
static bool energy_has_a_maximum(const kf_model *model, double *y) {
  while (kf_is_physical(model, y) && !kf_lacks_heat_capacity(model, y))
    y[0] *= 1.05;
  return kf_is_physical(model, y);
}

static kf_cell_status hold_energy(const kf_worker *worker,
                                  const kf_cell_task *task, double *y) {
  const size_t bytes = (size_t)worker->problem.system.size * sizeof *y;
  if (!may_lose_energy(worker, task))
    return KF_CELL_OK;
  double *balanced = memcpy(worker->validation.balanced, y, bytes);
  if (!kf_restore_energy(batch_of(worker), task, balanced))
    return energy_has_a_maximum(batch_of(worker)->model,
                                memcpy(balanced, y, bytes))
               ? KF_CELL_NEGATIVE_HEAT_CAPACITY
               : KF_CELL_NO_TEMPERATURE;
  if (!has_lost_energy(worker, y, balanced))
    return KF_CELL_OK;
  if (fabs(balanced[0] - y[0]) > gross_correction * y[0])
    return KF_CELL_BAD_RESULT;
  memcpy(y, balanced, bytes);
  return KF_CELL_OK;
}

/* With a second try to come, any growth of the undershoot is too much. A fixed
 * step promises no accuracy, so in the end its undershoot is not judged. */
static kf_cell_status judge(const kf_worker *worker, const kf_cell_task *task,
                            double *y, bool strictly) {
  const kf_settings *settings = settings_of(worker);
  const double allowance =
      strictly             ? settings->atol
      : settings->step > 0 ? (double)INFINITY
                           : settings->rtol + gross_undershoot * settings->atol;
  if (task->given_up || has_sunk(worker, task, y, allowance) ||
      !hold_elements(worker, task, y))
    return KF_CELL_BAD_RESULT;
  return hold_energy(worker, task, y);
}

kf_reason kf_fault_in_result(const kf_worker *worker, const kf_cell_task *task,
                             double *y) {
  const kf_model *model = batch_of(worker)->model;
  if (!kf_is_physical(model, y))
    return kf_state_fault(model, y);
  if (has_sunk(worker, task, y, settings_of(worker)->atol))
    return kf_because("the negative mole fractions grow to a sum of %g",
                      -kf_undershoot_of(model, y) / task->total);
  if (!hold_elements(worker, task, y))
    return kf_because("the elements are not conserved");
  return hold_energy(worker, task, y) == KF_CELL_OK
             ? KF_NO_REASON
             : kf_because("T = %g K does not conserve the energy", y[0]);
}

static kf_cell_status solve_afresh(kf_worker *worker, kf_cell_task *clean,
                                   double *y) {
  clean->step = 0;
  const kf_cell_status outcome = kf_integrate_cell(worker, clean, y, true);
  return outcome == KF_CELL_OK ? judge(worker, clean, y, false) : outcome;
}

static kf_cell_status try_again(kf_worker *worker, kf_cell_task *task,
                                double *y) {
  const kf_batch *batch = batch_of(worker);
  kf_cell_task clean = *task;
  clean.start = worker->validation.start;
  clean.forcing = worker->validation.forcing;
  clean.given_up = false;
  kf_clip_undershoots(batch, task, &clean);
  kf_hold_back_drains(batch, y, &clean);
  kf_cell_status outcome = solve_afresh(worker, &clean, y);
  /* With those held back, another drain may take its species below zero. */
  if (outcome != KF_CELL_OK && kf_hold_back_drains(batch, NULL, &clean))
    outcome = solve_afresh(worker, &clean, y);
  task->cost = clean.cost;
  task->step = clean.step;
  if (outcome != KF_CELL_OK || !kf_has_undershoot(batch, task))
    return outcome;
  kf_restore_clipped_atoms(batch, task, &clean, &worker->validation.elements,
                           y);
  restore_pressure(worker, task, y);
  return kf_restore_energy(batch, task, y) ? KF_CELL_OK
                                           : KF_CELL_NO_TEMPERATURE;
}

static kf_cell_status store(const kf_worker *worker, const kf_cell_task *task,
                            double *y, kf_cell_status outcome) {
  return outcome == KF_CELL_OK ? kf_store_cell(batch_of(worker), task, y)
                               : outcome;
}

kf_cell_status kf_validate_cell(kf_worker *worker, kf_cell_task *task,
                                double *y, kf_cell_status outcome) {
  const kf_batch *batch = batch_of(worker);
  const bool can_do_better =
      kf_is_automatic(worker->problem.config) || kf_has_undershoot(batch, task);
  if (outcome == KF_CELL_OK)
    outcome = store(worker, task, y, judge(worker, task, y, can_do_better));
  if (outcome != KF_CELL_OK && (can_do_better || task->warm))
    outcome = store(worker, task, y, try_again(worker, task, y));
  return kf_explain(batch->model, batch->form.base, y, outcome);
}
