/* The integrator in single precision. Built once per instruction set. */
#define KF_LACKS_DOUBLE 1
#define KF_LACKS_RADAU7 1
#define KF_LACKS_SDIRK 1
#define KF_LACKS_EXPLICIT 1
#define KF_LACKS_YASS 1
#define KF_LACKS_TIME 1
#define KF_LACKS_DENSE 1
#define KF_LACKS_GMRES 1
#define KF_LACKS_MATRICES 1
#define KF_LACKS_NASA9 1
#define KF_LACKS_REFIT 1

#include "generator/load/builtin.h"

#include "kernels/lanes/lanes_vector.h"

#include "kernels/cell/float_integrator.h"
#include "support/processor.h"

void KF_NAMED_FOR_WIDTH(kf_bind_float_)(struct kf_model *model) {
  model->in_float.operations = &kf_float_integrator;
}
