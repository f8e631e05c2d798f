/* Usage, from the project's root: test_gpu [KERNEL [TEST-PATTERN]]
 *
 * This is built once for the emulated GPU and once for a real one. */
#include "tests/gpu/groups.h"
#include "tests/gpu/mesh.h"

static int test_kernel(const char *kernel) {
  gpu_kernel = kernel;
  printf("gpu-kernel: %s\n", kernel);
  return test_chemistry() + test_host_arrays() + test_device_arrays() +
         test_sweeps() + test_soak();
}

int main(int count, char **words) {
  int gpus = 0;
  if (cudaGetDeviceCount(&gpus) != cudaSuccess || !gpus) {
    puts("Skipped: there is no GPU");
    return 77;
  }
  if (count > 2)
    cmocka_set_test_filter(words[2]);
  return (count > 1 ? test_kernel(words[1])
                    : test_kernel("thread") + test_kernel("block")) > 0;
}
