/* Built once per instruction set, whose width names the function. */
#include "generator/load/builtin.h"

#include "kernels/lanes/lanes_vector.h"

#include "kernels/reactor/operations.h"
#include "support/processor.h"

void KF_NAMED_FOR_WIDTH(kf_bind_vector_)(struct kf_model *model) {
  model->vector = &kf_stepper_operations;
}
