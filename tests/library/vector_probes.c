/* One lane of exp and log, with NaN in the others. */
#include "kernels/lanes/vector.h"

const int probe_width = KF_VEC_WIDTH;

typedef union lanes {
  kf_vec vector;
  double values[KF_VEC_WIDTH];
} lanes;

static kf_vec alone(double x, int lane) {
  lanes in = {kf_vec_splat(NAN)};
  in.values[lane] = x;
  return in.vector;
}

double probe_exp(double x, int lane) {
  return (lanes){kf_vec_exp(alone(x, lane))}.values[lane];
}

double probe_log(double x, int lane) {
  return (lanes){kf_vec_log(alone(x, lane))}.values[lane];
}
