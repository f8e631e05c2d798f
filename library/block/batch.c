#include "library/block/batch.h"

#include "support/names.h"

_Static_assert(
    (int)KF_CELL_OK == KF_DONE && (int)KF_CELL_BAD_STATE == KF_BAD_STATE &&
        (int)KF_CELL_BAD_DT == KF_BAD_DT &&
        (int)KF_CELL_BAD_FORCING == KF_BAD_FORCING &&
        (int)KF_CELL_NO_TEMPERATURE == KF_NO_TEMPERATURE &&
        (int)KF_CELL_TOO_MANY_STEPS == KF_TOO_MANY_STEPS &&
        (int)KF_CELL_STEP_TOO_SMALL == KF_NO_STEP_SUCCEEDS &&
        (int)KF_CELL_BAD_RESULT == KF_BAD_RESULT &&
        (int)KF_CELL_NEWTON_FAILED == KF_NEWTON_FAILED &&
        (int)KF_CELL_GMRES_FAILED == KF_GMRES_FAILED &&
        (int)KF_CELL_FIXED_STEP_FAILED == KF_FIXED_STEP_FAILED &&
        (int)KF_CELL_BELOW_MIN_STEP == KF_BELOW_MIN_STEP &&
        (int)KF_CELL_NEGATIVE_HEAT_CAPACITY == KF_NEGATIVE_HEAT_CAPACITY &&
        (int)KF_CELL_RETRIED == KF_RETRIED &&
        (int)KF_CELL_CLIPPED == KF_CLIPPED &&
        (int)KF_CELL_ATOMS_RESTORED == KF_ATOMS_RESTORED,
    "the kernels number outcomes and remedies as the public header does");

const char *kf_cell_status_text(int status) {
  static const char *const texts[] = {
      [KF_CELL_OK] = "ok",
      [KF_CELL_BAD_STATE] = "the state is not physical",
      [KF_CELL_BAD_DT] = "dt is negative or not finite",
      [KF_CELL_BAD_FORCING] = "the forcing is not finite",
      [KF_CELL_NO_TEMPERATURE] = "no temperature has this energy",
      [KF_CELL_TOO_MANY_STEPS] = "reached max-steps",
      [KF_CELL_STEP_TOO_SMALL] = "no step succeeds",
      [KF_CELL_BAD_RESULT] = "the result is not physical",
      [KF_CELL_SOLVER_FAILED] = "the solver failed",
      [KF_CELL_NEWTON_FAILED] = "Newton's method did not converge",
      [KF_CELL_GMRES_FAILED] = "GMRES did not converge",
      [KF_CELL_FIXED_STEP_FAILED] = "the fixed step is too long",
      [KF_CELL_BELOW_MIN_STEP] = "reached min-step with no fallback",
      [KF_CELL_NEGATIVE_HEAT_CAPACITY] =
          "the extrapolated heat capacity turns negative",
      [KF_CELL_BAD_PROPERTY] =
          ("the state is far outside what the rates or the "
           "transport fits describe"),
      [KF_CELL_INTERRUPTED] = "interrupted"};
  return (unsigned)status < KF_COUNT(texts) ? texts[status] : "unknown status";
}

void kf_load_cell(const kf_batch *batch, size_t cell, kf_cell_task *task) {
  const kf_gas_link gas = kf_gas_of(batch->model);
  kf_read_cell(&batch->cells, &gas, batch->dt, cell, task);
}

void kf_store_cell(const kf_batch *batch, const kf_cell_task *task,
                   const double *y) {
  const kf_gas_link gas = kf_gas_of(batch->model);
  kf_write_cell(&batch->cells, &gas, task, y);
}
