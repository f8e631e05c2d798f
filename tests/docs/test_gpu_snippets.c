/* The manual's C for a GPU, which is emulated on the host. */
#include "methane.h"

#include <cuda_runtime_api.h>

static const double dt = 2e-3;
static const size_t n = 1;
static kf_error error;

static void host_arrays(void **state) {
  (void)state;
  const kf_model *model = gri30_model();
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  double T[GRI30_SIZE];
  double *C = T + 1;
  fresh_methane(T);
#include "gpu-host-arrays.inc"
  assert_burnt(*T);
  kf_solver_free(solver);
  kf_config_free(config);
}

static void device_arrays(void **state) {
  (void)state;
  kf_solver *solver =
      solver_of(gri30_model(), KF_CONSTANT_VOLUME, SETTINGS("device", "gpu"));
  double y[GRI30_SIZE + 1] = {0};
  double *d_T = NULL;
  int *d_status = NULL;
  int status[1] = {-1};
  cudaStream_t stream = NULL;
  fresh_methane(y);
  cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking);
  cudaMalloc((void **)&d_T, sizeof y);
  cudaMalloc((void **)&d_status, sizeof status);
  cudaMemcpy(d_T, y, sizeof y, cudaMemcpyHostToDevice);
  double *d_C = d_T + 1;
  double *d_cost = d_T + GRI30_SIZE;
#include "gpu-device-arrays.inc"
  cudaMemcpy(y, d_T, sizeof y, cudaMemcpyDeviceToHost);
  assert_int_equal(*status, KF_CELL_OK);
  assert_burnt(*y);
  kf_solver_free(solver);
  cudaFree(d_status);
  cudaFree(d_T);
  cudaStreamDestroy(stream);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(host_arrays),
                                     cmocka_unit_test(device_arrays)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
