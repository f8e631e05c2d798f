/* Built once per instruction set, whose width names the function. */
#include "generator/load/builtin.h"
#include "generator/plan/plan.h"

#include "kernels/lanes_one.h"

#include "kernels/one_cell.h"
#include "support/processor.h"

void KF_NAMED_FOR_WIDTH(kf_bind_one_lane_)(struct kf_model *model) {
  const kf_plan *plan = model->tables;
  model->element_count = plan->element_count;
  model->atoms = plan->atoms.items;
  model->one_lane = &kf_stepper_operations;
  model->vector = &kf_stepper_operations;
  model->cell = &kf_one_cell_operations;
}
