/* Evaluates the properties of a host's cells, on the solver's threads. */
#include "library/block/host_cells.h"
#include "library/block/property_kernels.h"
#include "library/solver/failed_reason.h"
#include "library/solver/threads.h"
#include "support/floating_point.h"
#include "support/processor.h"

#include "kernels/cell/check.h"

#include <stdlib.h>
#include <string.h>

/* How many cells a thread takes at once. A call with no more than this is not
 * worth starting threads for. */
enum { CLAIM = 128 };

typedef struct request {
  kf_solver *solver;
  kf_batch batch;
  kf_properties wanted;
  const kf_operations *operations;
  kf_group_evaluator *evaluate;
  size_t thread_size; /* of each one's lanes, in doubles */
  atomic_size_t claimed;
} request;

static kf_group_evaluator *evaluator_for(int width) {
  return KF_OF_WIDTH(kf_evaluate_group_, width);
}

/* The lanes only tell that a cell failed. The pipeline's check tells why. */
static void fail_cell(const request *r, kf_worker *worker, size_t cell) {
  kf_load_cell(&r->batch, cell, &worker->task);
  const int fault = kf_check_cell(&worker->context, &worker->task);
  const kf_cell_status status =
      fault == KF_DONE ? KF_CELL_BAD_PROPERTY : (kf_cell_status)fault;
  if (r->batch.cells.status)
    r->batch.cells.status[cell] = (int)status;
  kf_note_failure(&worker->queue, cell, status);
}

/* Cells that fail are dropped, and the rest are evaluated again. */
static void evaluate_group(const request *r, kf_worker *worker,
                           kf_evaluation *evaluation, kf_cell_group *group) {
  while (group->count) {
    for (int lane = group->count; lane < KF_MOST_LANES; lane++)
      group->cells[lane] = group->cells[lane - 1];
    const unsigned failed = r->evaluate(evaluation, group);
    if (!failed)
      break;
    int kept = 0;
    for (int lane = 0; lane < group->count; lane++)
      if (failed >> lane & 1)
        fail_cell(r, worker, group->cells[lane]);
      else
        group->cells[kept++] = group->cells[lane];
    group->count = kept;
  }
  for (int lane = 0; r->batch.cells.status && lane < group->count; lane++)
    r->batch.cells.status[group->cells[lane]] = KF_CELL_OK;
  group->count = 0;
}

static void evaluate_share(void *data, int thread) {
  request *r = data;
  const kf_cells *cells = &r->batch.cells;
  kf_worker *worker = r->solver->workers[thread];
  kf_evaluation evaluation = {r->batch.model,
                              r->operations,
                              cells,
                              &r->wanted,
                              r->batch.form.base.in_enthalpy,
                              r->solver->per_kg,
                              r->solver->lanes +
                                  (size_t)thread * r->thread_size,
                              0};
  kf_cell_group group = {.count = 0};
  worker->queue.failures = 0;
  kf_flush_underflows();
  for (size_t cell; (cell = atomic_fetch_add_explicit(&r->claimed, CLAIM,
                                                      memory_order_relaxed)) <
                    cells->count;) {
    const size_t end =
        cells->count - cell < CLAIM ? cells->count : cell + CLAIM;
    for (; cell < end; cell++) {
      if (!cells->mask || cells->mask[cell])
        group.cells[group.count++] = cell;
      if (group.count == r->operations->width)
        evaluate_group(r, worker, &evaluation, &group);
    }
  }
  evaluate_group(r, worker, &evaluation, &group);
  worker->counts[KF_EXTRAPOLATED_CELLS] += evaluation.extrapolated;
}

/* A solver that never evaluates properties is spared this memory. It grows if
 * multicomponent transport is wanted later. */
static bool reserve_lanes(const request *r, kf_error *error) {
  kf_solver *solver = r->solver;
  const size_t bytes =
      (size_t)solver->config->threads * r->thread_size * sizeof(double);
  if (solver->lanes && solver->lanes_bytes >= bytes)
    return true;
  free(solver->lanes);
  solver->lanes_bytes = bytes;
  solver->lanes =
      aligned_alloc((size_t)r->operations->width * sizeof(double), bytes);
  if (!solver->lanes)
    return kf_out_of_memory(error);
  memset(solver->lanes, 0, bytes);
  return true;
}

static bool prepare(request *r, const kf_cells *cells,
                    const kf_properties *wanted, kf_error *error) {
  if (!kf_describe_batch(r->solver, cells, 0, &r->batch, error))
    return false;
  const kf_model *model = r->batch.model;
  kf_cells *c = &r->batch.cells;
  c->dt = c->species_forcing = c->energy_forcing = c->step = NULL;
  if (wanted && !kf_describe_outputs(wanted, c->count, model->species_count,
                                     &r->wanted, error))
    return false;
  if ((kf_wants_transport(&r->wanted) || kf_wants_multicomponent(&r->wanted)) &&
      model->transport_fault)
    return kf_fail(error, KF_BAD_INPUT, "%s", model->transport_fault);
  r->operations = kf_widest_operations(model);
  r->evaluate = evaluator_for(r->operations->width);
  r->thread_size = kf_evaluation_size(model, r->operations, &r->wanted);
  return reserve_lanes(r, error);
}

kf_status kf_solver_properties(kf_solver *solver, const kf_cells *cells,
                               const kf_properties *wanted, kf_error *error) {
  kf_error failure;
  request r = {.solver = solver};
  const kf_environment host = kf_hold_environment();
  const bool prepared = prepare(&r, cells, wanted, &failure);
  kf_restore_environment(host);
  if (!prepared)
    return kf_conclude(false, &failure, error);
  const int threads = r.batch.cells.count > CLAIM ? solver->config->threads : 1;
  kf_work_on_threads(threads, evaluate_share, &r);
  return kf_conclude(kf_report_failures(solver, threads, &r.batch, &failure),
                     &failure, error);
}
