/* Built once per instruction set, whose width names the function. */
#include "generator/load/builtin.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/reactor/one_cell.h"
#include "support/processor.h"

void KF_NAMED_FOR_WIDTH(kf_bind_one_lane_)(struct kf_model *model) {
  model->one_lane = &kf_stepper_operations;
  model->vector = &kf_stepper_operations;
  model->cell = &kf_one_cell_operations;
}
