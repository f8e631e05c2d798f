/* The CUDA kernel gives what C does. `test_cuda host` runs its threads' work on
 * the host, and `test_cuda device` launches it, or is skipped without a GPU. */
#include <on_cuda.hpp>

#include "reference.hpp"
#include "tests/soak/paths.h"

#include <cstdio>
#include <cstring>

enum { CELLS = 45, SIZE = H2_SIZE, SKIPPED = 77 };

struct batch {
  doubles y = doubles(CELLS * SIZE);
  doubles block = doubles(on_cuda::work_size(CELLS));
  std::vector<int> outcomes = std::vector<int>(CELLS, -99);
  on_cuda::settings settings = on_cuda::default_settings();

  explicit batch(int method = on_cuda::RODAS4) {
    settings.method = method;
    settings.linear_solver = method % 3;
    for (int e = 0; e < CELLS * SIZE; e++)
      y[e] = fresh_cell(e % CELLS)[e / CELLS];
  }

  void advance_on_host(int cell) {
    on_cuda::advance_cell(cell, settings, on_cuda::CONSTANT_VOLUME, CELLS,
                          y.data(), reference_dt, nullptr, outcomes.data(),
                          block.data(), &on_cuda::host_tables());
  }

  void check(int first = 0, int stride = 1) const {
    const bool first_order = settings.method == on_cuda::BACKWARD_EULER ||
                             settings.method == on_cuda::YASS;
    for (int cell = first; cell < CELLS; cell += stride) {
      doubles ours(SIZE);
      for (int i = 0; i < SIZE; i++)
        ours[i] = y[i * CELLS + cell];
      assert_int_equal(outcomes[cell], on_cuda::DONE);
      assert_same_state(ours, advanced_in_c(fresh_cell(cell)),
                        first_order ? 5e-3 : 2e-5);
    }
  }
};

/* The methods share the cells out, since those of order 1 are slow. */
static void each_threads_work_is_right_on_the_host(void **) {
  for (int method = 0; method < on_cuda::NO_METHOD; method++) {
    batch b(method);
    for (int cell = method; cell < CELLS; cell += on_cuda::NO_METHOD)
      b.advance_on_host(cell);
    b.check(method, on_cuda::NO_METHOD);
  }
}

/* The cell is the second of three, so that the strides count. */
static int by_one_thread(path_cell *c) {
  enum { COUNT = 3, OWN = 1 };
  static doubles block(on_cuda::work_size(COUNT));
  doubles y(COUNT * SIZE), forcing(COUNT * SIZE), steps(COUNT, c->step);
  doubles energies(COUNT, c->energy ? *c->energy : 0);
  int outcomes[COUNT], remedies[COUNT];
  for (int i = 0; i < SIZE; i++) {
    y[i * COUNT + OWN] = c->y[i];
    forcing[i * COUNT + OWN] = c->forcing ? c->forcing[i] : 0;
  }
  on_cuda::advance_cell(
      OWN, on_cuda::default_settings(), c->reactor, COUNT, y.data(), c->dt,
      steps.data(), outcomes, block.data(), &on_cuda::host_tables(),
      {c->energy ? energies.data() : nullptr, forcing.data(), remedies});
  for (int i = 0; i < SIZE; i++)
    c->y[i] = y[i * COUNT + OWN];
  c->remedies = remedies[OWN];
  return outcomes[OWN];
}

static void hard_cells_get_the_librarys_answers(void **) {
  assert_int_equal(faults_with_undershoots(by_one_thread), 0);
  assert_int_equal(faults_on_soak_cells(by_one_thread, 500), 0);
}

/* So the 32 threads of a warp touch 32 consecutive scalars. */
static void a_cell_touches_every_32nd_scalar(void **) {
  batch b;
  int touched = 0;
  b.advance_on_host(37);
  for (size_t i = 0; i < b.block.size(); i++)
    if (b.block[i] != 0) {
      assert_int_equal(i % 32, 37 % 32);
      assert_true(i >= b.block.size() / 2);
      touched++;
    }
  assert_true(touched > 300);
}

template <class Value>
static Value *on_device(const Value *values, size_t count) {
  Value *copy = nullptr;
  assert_int_equal(cudaMalloc(&copy, count * sizeof *copy), cudaSuccess);
  assert_int_equal(
      cudaMemcpy(copy, values, count * sizeof *copy, cudaMemcpyHostToDevice),
      cudaSuccess);
  return copy;
}

template <class Value>
static void fetch(Value *copy, std::vector<Value> &values) {
  assert_int_equal(cudaMemcpy(values.data(), copy, values.size() * sizeof *copy,
                              cudaMemcpyDeviceToHost),
                   cudaSuccess);
  cudaFree(copy);
}

static void the_kernel_is_right_on_the_device(void **) {
  on_cuda::tables *tables = on_device(&on_cuda::host_tables(), 1);
  for (int method = 0; method <= on_cuda::NO_METHOD; method++) {
    batch b(method < on_cuda::NO_METHOD ? method : on_cuda::AUTO);
    double *y = on_device(b.y.data(), b.y.size());
    double *block = on_device(b.block.data(), b.block.size());
    int *outcomes = on_device(b.outcomes.data(), CELLS);
    namespace h2 = on_cuda;
    const h2::settings settings = b.settings;
    const int cells = CELLS;
    const double dt = reference_dt;
#include "generated-cuda.inc"
    assert_int_equal(cudaGetLastError(), cudaSuccess);
    fetch(y, b.y);
    fetch(outcomes, b.outcomes);
    cudaFree(block);
    b.check();
  }
  cudaFree(tables);
}

int main(int count, char **words) {
  const CMUnitTest on_host[] = {
      cmocka_unit_test(each_threads_work_is_right_on_the_host),
      cmocka_unit_test(hard_cells_get_the_librarys_answers),
      cmocka_unit_test(a_cell_touches_every_32nd_scalar)};
  const CMUnitTest launched[] = {
      cmocka_unit_test(the_kernel_is_right_on_the_device)};
  if (count < 2 || std::strcmp(words[1], "device") != 0)
    return cmocka_run_group_tests(on_host, nullptr, nullptr);
  int devices = 0;
  if (cudaGetDeviceCount(&devices) != cudaSuccess || devices == 0) {
    std::puts("Skipped: there is no GPU.");
    return SKIPPED;
  }
  return cmocka_run_group_tests(launched, nullptr, nullptr);
}
