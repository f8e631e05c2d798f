#include "library/solver/lone_cell.h"

#include "kernels/cell/stages.h"

typedef struct lone_cell {
  kf_queue *queue;
  kf_cell_task *task;
} lone_cell;

static bool guard_step(void *data, const double *y) {
  const lone_cell *cell = data;
  return kf_must_stop(&cell->queue->context, cell->task, y);
}

static bool follow_step(void *data, double t, const double *y) {
  const lone_cell *cell = data;
  return kf_follow_step(cell->queue, cell->task, t, y, 1);
}

kf_ivp kf_pose_cell(kf_worker *worker, const kf_cell_task *task, double *y) {
  kf_copy_values(task->tried.y, y, worker->problem.system.size);
  return (kf_ivp){.y = y,
                  .start = task->tried.y,
                  .end = task->dt,
                  .atol = worker->queue.context.settings->atol * task->total,
                  .step = task->step,
                  .forcing = task->forced ? task->tried.forcing : NULL,
                  .is_retry = task->retries > 0,
                  .detail = &worker->detail};
}

/* The task keeps the counts that make up its cost, until it is finished. */
void kf_charge_cell(kf_worker *worker, kf_cell_task *task,
                    const long long *counts) {
  for (int i = 0; i < KF_COUNTERS; i++)
    if (i == KF_RHS_EVALUATIONS)
      task->sources += (double)counts[i];
    else if (i == KF_JACOBIAN_EVALUATIONS)
      task->jacobians += (double)counts[i];
    else
      worker->counts[i] += counts[i];
}

static int take_try(kf_worker *worker, kf_cell_task *task) {
  lone_cell cell = {&worker->queue, task};
  long long counts[KF_COUNTERS] = {0};
  kf_ivp ivp = kf_pose_cell(worker, task, worker->y);
  ivp.counts = counts;
  ivp.data = ivp.listener = &cell;
  ivp.guard = kf_is_guarded(task) ? guard_step : NULL;
  const kf_shared_queue *shared = worker->queue.shared;
  ivp.apparatus = kf_fit_apparatus(worker, shared->apparatus, ivp.y, ivp.end);
  if (shared->criterion) {
    ivp.listen = follow_step;
    kf_start_search(&worker->searches[task->slot], shared->criterion,
                    ivp.apparatus, task->tried.y, false);
  }
  const kf_cell_status outcome = kf_solve_ivp(worker, &ivp);
  kf_charge_cell(worker, task, counts);
  task->step = ivp.step;
  return kf_conclude_try(&worker->queue.context, task, worker->y, (int)outcome);
}

void kf_finish_lone_cell(kf_worker *worker, kf_cell_task *task) {
  int outcome = KF_TRY_AGAIN;
  while (outcome == KF_TRY_AGAIN &&
         !kf_was_interrupted(worker->problem.interruption))
    outcome = take_try(worker, task);
  if (!kf_was_interrupted(worker->problem.interruption))
    kf_put_cell(&worker->queue, task, worker->y, outcome);
}
