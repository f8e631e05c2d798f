/* Advances a plain array of cells, for generated code. */
#pragma once

#include "kernels/reactor/link_direct.h"

#include "kernels/cell/list_queue.h"
#include "kernels/integrators/settings_check.h"
#include "kernels/reactor/bordered_solve.h"
#include "kernels/reactor/jacobian.h"
#include "kernels/reactor/properties.h"

#include "kernels/cell/pipeline.h"

/* In scalars: the workspace of the try in float. */
KF_INLINE size_t kf_float_work_size(void) {
#if KF_HAS(FLOAT_LANES)
  const kf_float_model *model = &kf_mechanism_in_float;
  if (KF_WIDTH > 1)
    return (model->operations->block_size(model->tables) / KF_WIDTH + 1) *
           KF_WIDTH;
#endif
  return 0;
}

/* In scalars, for any settings: the reactor's workspace, that in float, the
 * pipeline's, and the context's. */
KF_KERNEL size_t kf_list_work_size(const void *tables) {
  const kf_mixture *mixture = &kf_tables_of(tables)->mixture;
  const int size = mixture->species_count + 1;
  kf_settings settings = kf_default_settings();
  settings.gmres_restart = size;
  size_t most = 0;
  for (int solver = KF_SPARSE; solver <= KF_GMRES; solver++) {
    settings.linear_solver = solver;
    const size_t needed = kf_pipeline_size(&settings, size, KF_WIDTH);
    most = kf_has_linear_solver(solver) && needed > most ? needed : most;
  }
  return kf_work_size(tables) + kf_float_work_size() + most +
         kf_context_size(mixture);
}

/* Returns the number of cells that failed. */
KF_KERNEL size_t kf_advance_list(const kf_call *call, const kf_settings *given,
                                 kf_queue *queue) {
  if (kf_settings_fault(given) || call->base.unknown) {
    for (size_t cell = 0; cell < queue->count; cell++)
      kf_report_cell(queue, cell, KF_BAD_SETTINGS, 0);
    return queue->count;
  }
  kf_settings settings = *given;
  if (settings.atol == 0)
    settings.atol = kf_default_atol(given->rtol);
  if (settings.max_steps == KF_DEFAULT_MAX_STEPS)
    settings.max_steps = kf_default_max_steps(given);
  const kf_gas_link gas = {&kf_tables_of(call->tables)->mixture, call->tables,
                           NULL};
  const int size = kf_unknowns(&gas);
  kf_datum *float_block = (kf_datum *)call->work + kf_work_size(call->tables);
  kf_datum *block = float_block + kf_float_work_size();
  kf_cell_context context =
      kf_context_for(gas, call->base, &settings,
                     block + kf_pipeline_size(&settings, size, KF_WIDTH));
#if KF_HAS(FLOAT_LANES)
  context.in_float = kf_mechanism_in_float;
  if (kf_allows_float(&context.in_float, &settings))
    context.float_block = float_block;
#endif
  queue->size = (size_t)size;
  kf_run_pipeline(&context, queue, call, NULL, (kf_stored *)block);
  return queue->failures;
}
